/** A service's log: on standard output, and as JSON Lines in the data folder, where it never outgrows two files. */
import { join } from "node:path";
import type { LogEntry } from "../../broker/schemas.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";

const FILE_BYTES = 2 * 2 ** 20;
const LONGEST_MESSAGE = 4000;

/** With `ABLEMESH_LOG=json`, standard output gets the JSON too. */
export function serviceLog(service: string, data: string, show = console.log): (entry: LogEntry) => void {
  const folder = join(data, PRIVATE_FOLDER, "logs");
  const path = join(folder, `${service}.jsonl`);
  const showsJson = Deno.env.get("ABLEMESH_LOG") === "json";
  return (whole) => {
    const entry = { ...whole, message: whole.message.slice(0, LONGEST_MESSAGE) };
    const { at: _at, level, ...rest } = entry;
    const json = JSON.stringify({ time: timeOf(entry), level, service, ...rest });
    show(showsJson ? json : logLine(entry));
    try {
      Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
      Deno.writeTextFileSync(path, `${json}\n`, { append: true, mode: 0o600 });
      if (Deno.statSync(path).size > FILE_BYTES) Deno.renameSync(path, join(folder, `${service}.1.jsonl`));
    } catch {
      // A full disk must not stop the service, and standard output has the entry.
    }
  };
}

/** A model's text cannot break the line or steer the terminal. */
export function logLine(entry: LogEntry): string {
  const { level, slot, component, message } = entry;
  const line = [slot && `[${slot}]`, component && `${component}:`, message].filter(Boolean).join(" ");
  return `${timeOf(entry)} ${level.padEnd(7)} ${oneLine(line)}`;
}

export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** Any service on the broker can send an entry, with any number for its time. */
function timeOf({ at }: LogEntry): string {
  return new Date(at).toJSON() ?? new Date().toJSON();
}
