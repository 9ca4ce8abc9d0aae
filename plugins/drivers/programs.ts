import { delimiter, join } from "node:path";

/** The path of an installed program. Debian keeps servers in folders that a user's PATH lacks. */
export function findProgram(name: string): string | undefined {
  const file = Deno.build.os === "windows" ? `${name}.exe` : name;
  return [...(Deno.env.get("PATH") ?? "").split(delimiter), "/usr/sbin", "/usr/local/sbin", "/sbin"]
    .filter(Boolean).map((folder) => join(folder, file)).find((path) => {
      try {
        return Deno.statSync(path).isFile;
      } catch {
        return false;
      }
    });
}
