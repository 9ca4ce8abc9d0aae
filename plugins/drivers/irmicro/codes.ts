/** Infrared codes as the IrMicro firmware writes them, `T:` and microseconds on and off, and the files that hold them. */
import { readNumber } from "../../../models/property_values.ts";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import type { Files } from "../../sdk/context.ts";
import { csvCells } from "../text_files/csv_cells.ts";

const CODE_FOLDER = "data/processor.IRMicro";
/** The size of the firmware's buffer, and of its numbers. */
const [MAX_TIMINGS, MAX_MICROSECONDS] = [499, 65_535];
/** A held key repeats a short signal that is the same for every key. */
const MIN_TIMINGS = 6;

/** Undefined unless the line is a whole code. */
export function readTimings(line: string): number[] | undefined {
  const timings = /^T:\s*\d+(\s*,\s*\d+)*[\s,]*$/.test(line.trim()) ? line.match(/\d+/g)!.map(Number) : [];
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
  try {
    return readCodeFile(await files.read(path));
  } catch (error) {
    throw new Refusal(`${quoted(path)} cannot be used. ${messageOf(error)} Record the code again.`);
  }
}

/** The first row that begins with `T:`. A spreadsheet may have put rows above it, and respelled its numbers. */
export function readCodeFile(bytes: Uint8Array): number[] {
  const row = csvCells(decodeText(bytes)).find(([first]) => /^T:/i.test(first!));
  if (!row) throw new Refusal('No line begins with "T:".');
  // A spreadsheet that expects semicolons keeps the whole line in one cell.
  const cells = (row.length === 1 ? row[0]!.split(",") : row).map((cell) => cell.replace(/^T:/i, "").trim());
  const timings = cells.filter((cell, at) => cell || (at > 0 && at < cells.length - 1)).map((cell) => {
    const time = readNumber(cell.replace(/^(\d\d?)[,.'\s](\d{3})$/, "$1$2"));
    if (time === undefined || !Number.isInteger(time)) throw new Refusal(`${quoted(cell)} is no time in microseconds.`);
    return time;
  });
  if (readTimings(timingsLine(timings))) return timings;
  throw new Refusal(`A code has ${MIN_TIMINGS} to ${MAX_TIMINGS} times, each from 0 to ${MAX_MICROSECONDS}.`);
}

export async function codeNames(files: Files): Promise<string[]> {
  return (await files.list(CODE_FOLDER)).flatMap(({ name, folder }) => !folder && /^(.+)\.csv$/i.exec(name)?.[1] || []);
}
