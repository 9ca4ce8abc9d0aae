import { createHash } from "node:crypto";

/** A short name for some content, the same wherever it is worked out. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}
