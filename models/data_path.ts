import { quoted, Refusal } from "./refusal.ts";

/** The parts of a path inside the data folder, whatever its slashes. A path that would leave the folder is refused. */
export function dataPathParts(path: string): string[] {
  const refuse = (): never => {
    throw new Refusal(
      `The path ${quoted(path)} is outside the data folder. Put the file there and name it from there.`,
    );
  };
  let parts = path.trim().split(/[\\/]+/);
  if (/^([a-z]:|[\\/])/i.test(path.trim())) {
    // Models often name a file by where the original was installed, such as C:\AsTeRICS\ARE\data\a.wav.
    const root = parts.findLastIndex((part) => part.toUpperCase() === "ARE");
    if (root < 0) refuse();
    parts = parts.slice(root + 1);
  }
  const resolved: string[] = [];
  for (const part of parts) {
    // Windows reads a colon as a drive or a stream, and drops trailing dots and spaces.
    if (/[\0:]/.test(part) || (/^[. ]{2,}$/.test(part) && part !== "..")) refuse();
    if (part === "..") resolved.pop() ?? refuse();
    else if (part !== "" && part !== ".") resolved.push(part);
  }
  return resolved;
}
