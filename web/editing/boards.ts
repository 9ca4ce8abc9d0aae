/** What the board editor does to a board. Each operation returns a new one. */
import { type Board, type Cell, LARGEST, newCell, shaped } from "../../models/boards/board.ts";
import { CELL_BOARD_FOLDER, OSKA_FOLDER, withNumberedPictures } from "../../models/boards/board_file.ts";
import { dataPathParts } from "../../models/data_path.ts";
import { Refusal } from "../../models/refusal.ts";

export type Line = "row" | "column";

/** Where plugins look for each kind of board. */
export const HOMES = { "cell board": CELL_BOARD_FOLDER, keyboard: `${OSKA_FOLDER}/keyboards` };
const LINK = /^choosegrid:/i;

export function withCell(board: Board, index: number, change: Partial<Cell>): Board {
  const cells = padded(board.cells, index + 1);
  return { ...board, cells: cells.with(index, { ...cells[index]!, ...change }) };
}

export function swapped(board: Board, first: number, second: number): Board {
  const cells = padded(board.cells, Math.max(first, second) + 1);
  return { ...board, cells: cells.with(first, cells[second]!).with(second, cells[first]!) };
}

/** With an empty row or column at a position, counted from 0. */
export function withLine(board: Board, line: Line, at: number): Board {
  return reshaped(board, (rows) => {
    if (line === "column") return rows.map((row) => row.toSpliced(at, 0, newCell()));
    return rows.toSpliced(at, 0, padded([], rows[0]!.length));
  });
}

export function withoutLine(board: Board, line: Line, at: number): Board {
  return reshaped(board, (rows) => line === "row" ? rows.toSpliced(at, 1) : rows.map((row) => row.toSpliced(at, 1)));
}

/** The board that a cell leads to. A keyboard has it among the actions. */
export function linkOf(cell: Cell): string {
  return cell.opens || (cell.actions.find((action) => LINK.test(action))?.replace(LINK, "") ?? "");
}

export function otherActions(cell: Cell): string[] {
  return cell.actions.filter((action) => !LINK.test(action));
}

/** A key's actions, with the change of board last. */
export function keyActions(others: string[], link: string): string[] {
  return link ? [...others, `ChooseGrid:${link}`] : others;
}

/** The board as it is stored at a path, beside the files named. */
export function forSaving(board: Board, path: string, neighbours: string[]): Board {
  const numbered = withNumberedPictures(board, path, neighbours).cells;
  const cells = board.cells.map((cell, index) => ({
    ...cell,
    actions: cell.actions.filter((action) => action.trim()),
    // A key that was emptied or moved must not get the numbered picture of its place.
    ...numbered[index]!.picture !== cell.picture && { rest: { ...cell.rest, Picture: "" } },
  }));
  return { ...board, cells };
}

/** What a model or another board calls the board at a path. */
export function nameOf(path: string, format: Board["format"]): string {
  const home = `${HOMES[format]}/`;
  return path.toLowerCase().startsWith(home.toLowerCase()) ? path.slice(home.length) : path;
}

/** The path for a name as someone typed it. One that begins with a folder of the data folder is taken as it is. */
export function pathOf(name: string, format: Board["format"]): string {
  const parts = dataPathParts(name);
  if (/^(\.xml)?$/i.test(parts.at(-1) ?? "")) throw new Refusal("Give the board a file name.");
  const file = parts.join("/").replace(/(?<!\.xml)$/i, ".xml");
  return /^(data|models|oska)\//i.test(file) ? file : `${HOMES[format]}/${file}`;
}

function padded(cells: Cell[], length: number): Cell[] {
  return Array.from({ length: Math.max(length, cells.length) }, (_, index) => cells[index] ?? newCell());
}

function reshaped(board: Board, change: (rows: Cell[][]) => Cell[][]): Board {
  const { rows, columns } = shaped(board);
  const cells = padded(board.cells, rows * columns);
  const grid = change(Array.from({ length: rows }, (_, row) => cells.slice(row * columns, (row + 1) * columns)));
  const [down, across, most] = [grid.length, grid[0]?.length ?? 0, LARGEST[board.format]];
  if (down * across === 0) throw new Refusal("A board needs at least one row and one column.");
  if (Math.max(down, across) > most) throw new Refusal(`A ${board.format} has at most ${most} rows and columns.`);
  // A file may hold more cells than its shape shows. They stay, out of sight.
  return { ...board, rows: down, columns: across, cells: [...grid.flat(), ...cells.slice(rows * columns)] };
}
