/** Infrared codes as the IrMicro firmware writes them, `T:` and microseconds on and off, and the files that hold them. */
import { quoted, Refusal } from "../../../models/refusal.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import type { Files } from "../../sdk/context.ts";

const CODE_FOLDER = "data/processor.IRMicro";
/** The size of the firmware's buffer, and of its numbers. */
const [MAX_TIMINGS, MAX_MICROSECONDS] = [499, 65_535];
/** A held key repeats a short signal that is the same for every key. */
const MIN_TIMINGS = 6;

/** Undefined unless it is a whole code. A spreadsheet's separators, quotes and last empty cells are taken too. */
export function readTimings(line: string): number[] | undefined {
  const [, list] = /^T:\s*(\d+(?:\s*[,;\t]\s*\d+)*)[\s,;]*$/.exec(line.replaceAll('"', "").trim()) ?? [];
  const timings = list?.match(/\d+/g)?.map(Number) ?? [];
  const fits = timings.length >= MIN_TIMINGS && timings.length <= MAX_TIMINGS &&
    Math.max(...timings) <= MAX_MICROSECONDS;
  return fits ? timings : undefined;
}

export function timingsLine(timings: number[]): string {
  return `T:${timings.join(",")}\n`;
}

/** The receiver measures in steps of 50 µs, and its marks come out long and its spaces short. */
export function isSameCode(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((time, at) => Math.abs(time - b[at]!) <= Math.max(200, time / 5));
}

export function codePath(name: string): string {
  if (!name.trim() || /[\\/:*?"<>|\p{Cc}]/u.test(name)) {
    throw new Refusal(`${quoted(name)} cannot be the name of a code. Use letters, digits and spaces.`);
  }
  return `${CODE_FOLDER}/${name.trim()}.csv`;
}

export async function loadCode(files: Files, name: string): Promise<number[]> {
  const path = codePath(name);
  if (!await files.stat(path)) throw new Refusal(`There is no code ${quoted(name)}. Record it first.`);
  const timings = readTimings(decodeText(await files.read(path)).trim().split(/[\r\n]/)[0]!);
  if (!timings) throw new Refusal(`${quoted(path)} is damaged. Record the code again.`);
  return timings;
}

export async function codeNames(files: Files): Promise<string[]> {
  return (await files.list(CODE_FOLDER)).flatMap(({ name, folder }) => !folder && /^(.+)\.csv$/i.exec(name)?.[1] || []);
}
