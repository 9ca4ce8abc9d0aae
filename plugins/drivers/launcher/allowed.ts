/**
 * The programs that a model may start. A model's text only chooses among the entries of the host setting
 * `allowedPrograms`: what runs is always the entry's own program, never a file that the model names.
 */
import { isAbsolute } from "node:path";
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import { findProgram } from "../programs.ts";

export interface Invocation {
  program: string;
  args: string[];
}

const BROWSER = "browser";
const SYSTEM_BROWSERS: Record<string, string[]> = {
  windows: ["rundll32", "url.dll,FileProtocolHandler"],
  darwin: ["open"],
};

/** Splits at spaces, except between double quotes. A backslash is an ordinary character, as in a Windows path. */
export function wordsOf(line: string): string[] {
  return (line.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
}

/** "notepad" for `"C:\Windows\Notepad.exe"`. */
function nameOf(path: string): string {
  return path.replaceAll('"', "").trim().split(/[\\/]/).at(-1)!.replace(/\.exe$/i, "").toLowerCase();
}

/** An entry is a program, or `name=program`. */
function entryFor(host: Host, name: string): string {
  const entries = (host.setting("allowedPrograms") ?? "").split(/[,;\n]/).map((entry) => entry.split("="));
  const entry = name === "" ? undefined : entries.find(([listed]) => nameOf(listed!) === name);
  if (entry) return (entry.slice(1).join("=") || entry[0]!).replaceAll('"', "").trim();
  throw new Refusal(
    `Host "${host.name}" does not allow models to start ${quoted(name)}. If it should, add it to ` +
      "ABLEMESH_ALLOWED_PROGRAMS there.",
  );
}

function located(host: Host, program: string): string {
  // Windows would hand these to its shell, arguments and all.
  if (/\.(bat|cmd)[. ]*$/i.test(program)) {
    throw new Refusal(`${quoted(program)} needs a shell. Allow the program that it starts instead.`);
  }
  const path = isAbsolute(program) ? program : findProgram(program.replace(/\.exe$/i, ""));
  if (path && isAbsolute(path)) return path;
  throw new Refusal(`Host "${host.name}" has no program ${quoted(program)}. Install it, or allow it by its full path.`);
}

/** Refused, with the remedy, unless the host allows it. */
export function allowedProgram(host: Host, wanted: string, args: string[]): Invocation {
  if (nameOf(wanted) === BROWSER) return allowedBrowser(host, args.join(" "));
  return { program: located(host, entryFor(host, nameOf(wanted))), args };
}

/** The entry `browser` allows web addresses and nothing else, because the system would open files and programs too. */
export function allowedBrowser(host: Host, address: string): Invocation {
  const entry = entryFor(host, BROWSER);
  const url = URL.parse(address.trim().replace(/^"(.*)"$/, "$1"));
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Refusal(`${quoted(address)} is not a web address. Begin it with https:// or http://.`);
  }
  const [program, ...args] = entry.toLowerCase() === BROWSER ? SYSTEM_BROWSERS[Deno.build.os] ?? ["xdg-open"] : [entry];
  return { program: located(host, program!), args: [...args, url.href] };
}
