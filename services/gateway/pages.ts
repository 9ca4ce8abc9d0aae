import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import type { Door, Need } from "./access/door.ts";

/** Any other page is for operators. Scripts and styles hold no secret, and the sign-in page needs them. */
const NEEDS: Record<string, Need> = { "/login": "anyone", "/are": "user" };

/** Serves the built pages from memory, where a later build cannot disturb them. `NAME.html` is at `/NAME`. */
export function pageRoutes(folder: string, door: Door): Hono {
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
    const path = context.req.path.replace(/(.)\/$/, "$1");
    const file = files.get(path);
    if (!file) return context.text("There is no such page.", 404);
    if (file.headers["content-type"]!.startsWith("text/html")) {
      if (!door.allows(context, NEEDS[path] ?? "operator")) {
        if (path === "/" && door.allows(context, "user")) return context.redirect("/are");
        return context.redirect(`/login?next=${encodeURIComponent(path + new URL(context.req.url).search)}`);
      }
      door.renew(context);
    }
    return context.body(file.bytes, 200, file.headers);
  });
}
