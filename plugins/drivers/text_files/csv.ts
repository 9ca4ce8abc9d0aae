/** CSV as spreadsheets save it and open it. A row travels through a model as one text. */
import { LIMITS } from "../../../models/limits.ts";
import { quoted, Refusal } from "../../sdk/mod.ts";
import type { Lines } from "./line_source.ts";

const DECIMAL_COMMA = /^\s*[+-]?(?:\d+|\d{1,3}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+-]?\d+)?\s*$/i;
/** Among decimal commas, a point or a space in a whole number marks thousands. */
const THOUSANDS = /^\s*[+-]?[1-9]\d{0,2}(?:[. \u00a0\u202f]\d{3}){1,2}\s*$/;
const SEPARATOR_NAMES: Record<string, string> = { ";": "semicolons", "\t": "tabs" };

/**
 * The rows of a CSV file, without the blank ones. A file with decimal commas is respelled with commas between cells
 * and points in numbers. Other rows keep their separator, because existing models cut them at it.
 */
export async function* csvRows(lines: Lines, path: string, tell: (message: string) => void): Lines {
  let separator: string | undefined;
  let respell: boolean | undefined;
  let open: string | undefined;
  let [number, openedAt] = [0, 0];
  const unclosed = (): Refusal => new Refusal(`${quoted(path)} has a quote in line ${openedAt} that is never closed.`);

  for await (const batch of lines) {
    // Excel's own way to name the separator.
    const named = number === 0 ? /^"?sep=([,;\t|])"?$/i.exec(batch[0]!)?.[1] : undefined;
    separator ??= named ?? separatorOf(batch);
    const rows = [];
    for (const line of batch) {
      if (++number === 1 && named) continue;
      if (open === undefined) openedAt = number;
      const row = open === undefined ? line : `${open}\n${line}`;
      if (row.length > LIMITS.stringSampleBytes) throw unclosed();
      const stillOpen: boolean = line.includes('"')
        ? !cellsOf(open === undefined ? line : `"${line}`, separator)
        : open !== undefined;
      open = stillOpen ? row : undefined;
      if (!stillOpen && /[^\s,;"]/.test(row)) rows.push(row);
    }
    if (rows.length === 0) continue;
    if (respell === undefined && separator !== ",") {
      respell = rows.some((row) => cellsOf(row, separator!)!.some((cell) => DECIMAL_COMMA.test(cell)));
      tell(
        `${quoted(path)} has ${SEPARATOR_NAMES[separator] ?? separator} between its cells` +
          (respell
            ? " and decimal commas. Rows are sent with commas and decimal points."
            : ", and its rows keep them."),
      );
    }
    yield rows.map((row) => respell ? cellsOf(row, separator!)!.map(plainCell).join(",") : unquoted(row, separator!));
  }
  if (open !== undefined) throw unclosed();
}

/** A semicolon or tab is the separator if most rows have one outside quotes. */
function separatorOf(lines: string[]): string {
  const bare = lines.slice(0, 100).filter((line) => line.trim()).map((line) => line.replace(/"[^"]*"/g, ""));
  return [";", "\t"].find((mark) => bare.filter((line) => line.includes(mark)).length > bare.length / 2) ?? ",";
}

/** Undefined while a quoted cell is still open. A quote inside an unquoted cell, as in 5", is plain text. */
function cellsOf(row: string, separator: string): string[] | undefined {
  const cells = [];
  for (let at = 0; at <= row.length; at++) {
    let cell = "";
    while (row[at] === '"') {
      const close = row.indexOf('"', at + 1);
      if (close < 0) return undefined;
      cell += row.slice(at + 1, row[close + 1] === '"' ? close + 1 : close);
      at = close + 1;
    }
    const end = row.indexOf(separator, at);
    cells.push(cell + row.slice(at, at = end < 0 ? row.length : end));
  }
  return cells;
}

/** Some programs quote every cell, which would keep a model from reading the numbers. */
function unquoted(row: string, separator: string): string {
  if (!row.includes('"')) return row;
  const cells = cellsOf(row, separator)!;
  if (cells.some((cell) => cell.includes('"'))) return row;
  return cells.map((cell) => cell.includes(separator) || cell.includes("\n") ? `"${cell}"` : cell).join(separator);
}

function plainCell(cell: string): string {
  if (DECIMAL_COMMA.test(cell) || THOUSANDS.test(cell)) return cell.replace(/[.\s]/g, "").replace(",", ".");
  return /[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

const FORMULA_START = /(?<=^|[,;\t\r\n])[ "]*(?=[=+\-@\uff1d\uff0b\uff0d\uff20])/g;
const NUMBER = /[+-](?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[ "]*(?=$|[,;\t\r\n])/iy;
/** Where semicolons separate cells, the comma of `-1,5+A1` is a decimal mark and the sum goes on after it. */
const SUM_GOES_ON = /,(?!\d{4}-\d\d-\d\d[ T]\d\d:)\d+(?:e[+-]?\d+)? *[-+*/^&%=<>]/iy;

/** The row with an apostrophe before each cell that a spreadsheet would run, whichever separator it assumes. */
export function withoutFormulas(row: string): string {
  return row.replace(FORMULA_START, (lead: string, at: number) => {
    NUMBER.lastIndex = at + lead.length;
    if (!NUMBER.test(row)) return `${lead}'`;
    SUM_GOES_ON.lastIndex = NUMBER.lastIndex;
    return SUM_GOES_ON.test(row) ? `${lead}'` : lead;
  });
}
