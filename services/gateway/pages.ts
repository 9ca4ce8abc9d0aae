import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";

/** Serves the built pages from memory, where a later build cannot disturb them. `NAME.html` is at `/NAME`. */
export function pageRoutes(folder: string): Hono {
  const files = new Map<string, { bytes: Uint8Array<ArrayBuffer>; headers: Record<string, string> }>();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const name = relative(folder, path).replaceAll("\\", "/");
    const headers = {
      "content-type": getMimeType(name) ?? "application/octet-stream",
      // The names of assets hold a hash of their content.
      "cache-control": name.startsWith("assets/") ? "max-age=31536000, immutable" : "no-cache",
    };
    files.set(`/${name.replace(/(^index)?\.html$/, "")}`, { bytes: Deno.readFileSync(path), headers });
  }
  return new Hono().get("*", (context) => {
    const file = files.get(context.req.path.replace(/(.)\/$/, "$1"));
    return file ? context.body(file.bytes, 200, file.headers) : context.text("There is no such page.", 404);
  });
}
