/** `host.env`: a host's settings and secrets as a file, since a start at login has no shell to set variables. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { causeOf, Refusal } from "../../models/refusal.ts";
import { markedEncoding } from "../../models/text_decoding.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";

/** The name may follow what a shell wants before it. */
const ASSIGNMENT = /^(?:export\s+|set\s+|\$env:)?([a-z_]\w*)\s*=(.*)$/i;
/** As in Compose, a `#` begins a comment only after a space, so a password may hold one. A backslash is itself. */
const VALUE = /^\s*(?:'([^']*)'|"([^"]*)"|([^\s'"“”„‘’#].*?|(?<!\s)#.*?|))(?:\s+#.*)?$/;

/** A line that is not understood is left out and reported, since the host may be someone's only way to act. */
export function readHostSettings(data: string, warn: (sentence: string) => void): Record<string, string> {
  const path = join(data, PRIVATE_FOLDER, "host.env");
  if (existsSync(`${path}.txt`)) warn(`${path}.txt is not read. Take ".txt" off its name.`);
  if (!existsSync(path)) return {};
  const settings = new Map<string, string>();
  textOf(path).split(/\r\n?|\n/).map((line) => line.trim()).forEach((line, index) => {
    if (!line || line.startsWith("#")) return;
    // No message quotes the line, which may hold a password.
    const where = `Line ${index + 1} of ${path}`;
    const [, written, rest = ""] = ASSIGNMENT.exec(line) ?? [];
    const value = VALUE.exec(rest)?.slice(1).find((part) => part !== undefined);
    if (!written) return warn(`${where} is left out. Write it as NAME=value.`);
    if (value === undefined) return warn(`${where} is left out. Put the whole value between two straight quotes.`);
    const name = /^ablemesh_/i.test(written) ? written.toUpperCase() : written;
    if (settings.has(name)) warn(`${where} sets ${name} again, and replaces the earlier value.`);
    settings.set(name, value);
  });
  return Object.fromEntries(settings);
}

/** Adds to the environment those that it lacks. */
export function loadHostSettings(data: string): void {
  for (const [name, value] of Object.entries(readHostSettings(data, console.error))) {
    if (!Deno.env.has(name)) Deno.env.set(name, value);
  }
}

/** A code page is not guessed, as that could give another password. */
function textOf(path: string): string {
  try {
    const bytes = Deno.readFileSync(path);
    return new TextDecoder(markedEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof Refusal || error instanceof TypeError) {
      throw new Refusal(`${path} is not in UTF-8. Save it again with that encoding.`);
    }
    throw new Refusal(`${path} cannot be read: ${causeOf(error)}.`);
  }
}
