/** The file of recorded infrared codes: a line for each, with device type, device name, function and then its bytes. */
import { decodeText } from "../../../models/text_decoding.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Files } from "../../sdk/mod.ts";
import { csvCells, csvLine } from "../text_files/csv_cells.ts";

/** The module's buffer, which it sends and takes whole. */
export const CODE_BYTES = 512;

async function storedRows(files: Files, path: string): Promise<string[][]> {
  return await files.stat(path) ? csvCells(decodeText(await files.read(path))) : [];
}

const isFor = (names: string[]) => (row: string[]): boolean =>
  names.every((name, at) => row[at]?.normalize() === name.trim().normalize());

/** The code that is stored under the three names. */
export async function readIrCode(files: Files, path: string, names: string[]): Promise<Uint8Array> {
  const cells = (await storedRows(files, path)).findLast(isFor(names))?.slice(names.length);
  const name = quoted(names.join(", "));
  if (!cells) throw new Refusal(`${quoted(path)} has no code for ${name}. Record it first.`);
  if (cells.length === 0 || cells.length > CODE_BYTES || cells.some((cell) => !/^\d+$/.test(cell) || +cell > 255)) {
    throw new Refusal(`The code for ${name} in ${quoted(path)} is damaged. Record it again.`);
  }
  return Uint8Array.from({ length: CODE_BYTES }, (_, at) => Number(cells[at] ?? 0));
}

/** Stores a code in place of any with the same names. */
export async function writeIrCode(files: Files, path: string, names: string[], code: Uint8Array): Promise<void> {
  const others = (await storedRows(files, path)).filter((row) => !isFor(names)(row));
  const rows = [...others, [...names.map((name) => name.trim()), ...Array.from(code, String)]];
  await files.write(path, rows.map(csvLine).join(""));
}
