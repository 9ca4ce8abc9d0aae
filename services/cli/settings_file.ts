/** `host.env`: a host's settings and secrets as a file, since a start at login has no shell to set variables. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { Refusal } from "../../models/refusal.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";

export function readHostSettings(data: string): NodeJS.Dict<string> {
  const path = join(data, PRIVATE_FOLDER, "host.env");
  if (!existsSync(path)) return {};
  const bytes = readFileSync(path);
  // PowerShell writes UTF-16.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return parseEnv(new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n"));
  } catch {
    throw new Refusal(`${path} is not in UTF-8. Save it again with that encoding.`);
  }
}

/** Adds to the environment those that it lacks. */
export function loadHostSettings(data: string): void {
  for (const [name, value] of Object.entries(readHostSettings(data))) {
    if (!Deno.env.has(name)) Deno.env.set(name, value!);
  }
}
