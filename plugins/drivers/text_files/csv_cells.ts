/** Small tables of settings, as a spreadsheet or a person saves them. */
import { quoted, Refusal } from "../../../models/refusal.ts";

/** The rows that are not empty, each with its cells trimmed, and without the empty cells at its end. */
export function csvCells(text: string): string[][] {
  const [hint = "", declared] = /^sep=(.)\r?\n/i.exec(text) ?? [];
  const body = text.slice(hint.length);
  const bare = body.replace(/"[^"]*"/g, "");
  const count = (mark: string): number => bare.split(mark).length;
  const separator = RegExp.escape(declared ?? [",", ";", "\t"].reduce((a, b) => count(b) > count(a) ? b : a));
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, "gy");
  const rows: string[][] = [[]];
  for (const [, inQuotes, plain, end] of body.matchAll(cell)) {
    rows.at(-1)!.push((inQuotes?.replaceAll('""', '"') ?? plain!).trim().replace(/^'(?=[=+\-@])/, ""));
    if (/^[\r\n]/.test(end!)) rows.push([]);
  }
  return rows.map((row) => row.slice(0, row.findLastIndex(Boolean) + 1)).filter((row) => row.length > 0);
}

/** A row that `csvCells` reads back, and in which a spreadsheet finds no formula. */
export function csvLine(cells: string[]): string {
  const written = cells.map((cell) => cell.replace(/^(?=[=+\-@])/, "'"))
    .map((cell) => /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return `${written.join(",")}\n`;
}

/** Refuses a file of numbers that has both marks, because 2.500 or 2,500 could then mean thousands. */
export function refuseMixedMarks(cells: string[]): void {
  const [point, comma] = [/\d\.\d/, /\d,\d/].map((mark) => cells.find((cell) => mark.test(cell)));
  if (point === undefined || comma === undefined) return;
  throw new Refusal(
    `It has both ${quoted(point)} and ${quoted(comma)}. Use one decimal mark throughout, and none for thousands.`,
  );
}
