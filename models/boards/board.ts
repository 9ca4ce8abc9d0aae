/** What a board is: a grid of cells, from a CellBoard file or an OSKA keyboard. */

export const MODIFIERS = ["shift", "ctrl", "alt", "caps"] as const;
export type Modifier = typeof MODIFIERS[number];

/** Texts and paths are empty where there is none. Paths count from the data folder. */
export interface Cell {
  text: string;
  picture: string;
  /** Sent when the cell is selected. A cell board has one at most. */
  actions: string[];
  sound: string;
  /** Played when the scan or the pointer reaches the cell. */
  previewSound: string;
  /** Spoken when the scan or the pointer reaches the cell. */
  previewSpeech: string;
  /** The board to go to, or `back`. */
  opens: string;
  /** A key string, such as `a` or `{ENTER}`. */
  types: string;
  modifier?: Modifier;
  /** It also takes the place to its right, or below it. The cell that was there is not shown. */
  wide: boolean;
  tall: boolean;
  /** As `#rrggbb`. */
  colour?: string;
  background?: string;
  /** What the file says of it besides, kept for saving. */
  rest: Record<string, string>;
}

export interface Board {
  format: "cell board" | "keyboard";
  /** A cell board that has 0 of both leaves its shape to the model. */
  rows: number;
  columns: number;
  /** Row by row. There may be fewer or more than fit. */
  cells: Cell[];
  /** What is typed collects in a line above the keys, and reaches no other program. */
  communicator: boolean;
  /** The file's other settings by name. A cell board's override the model's properties. */
  settings: Record<string, string>;
}

/** The most rows, and the most columns. A keyboard file numbers its keys in rows of twenty. */
export const LARGEST = { "cell board": 36, keyboard: 20 };

export function newCell(fields: Partial<Cell> = {}): Cell {
  const texts = { text: "", picture: "", sound: "", previewSound: "", previewSpeech: "", opens: "", types: "" };
  return { ...texts, actions: [], wide: false, tall: false, rest: {}, ...fields };
}

export function newBoard(format: Board["format"], rows: number, columns: number, cells: Cell[] = []): Board {
  return { format, rows, columns, cells, communicator: false, settings: {} };
}

/** The board itself, or if it leaves its shape to the model, about as wide as it is tall. */
export function shaped(board: Board): Board {
  if (board.rows > 0) return board;
  const columns = Math.ceil(Math.sqrt(board.cells.length)) || 1;
  return { ...board, columns, rows: Math.ceil(board.cells.length / columns) || 1 };
}

/** Whether selecting the cell has any effect of its own. */
export function doesSomething(cell: Cell): boolean {
  return Boolean(cell.actions.length > 0 || cell.types || cell.opens || cell.sound || cell.modifier);
}

/** A cell where it is shown. */
export interface Place {
  index: number;
  row: number;
  column: number;
  width: number;
  height: number;
  cell: Cell;
}

/** For each position of the grid, row by row, the place that covers it. */
export function coverage({ rows, columns, cells }: Pick<Board, "rows" | "columns" | "cells">): Place[] {
  const covered: Place[] = [];
  for (let index = 0; index < rows * columns; index++) {
    if (covered[index]) continue;
    const [row, column, cell] = [Math.floor(index / columns), index % columns, cells[index] ?? newCell()];
    const width = cell.wide && column + 1 < columns && !covered[index + 1] ? 2 : 1;
    const height = cell.tall && row + 1 < rows ? 2 : 1;
    const place = { index, row, column, width, height, cell };
    for (let down = 0; down < height; down++) {
      for (let across = 0; across < width; across++) covered[index + down * columns + across] = place;
    }
  }
  return covered;
}

const KEY_LABELS: Record<string, string> = { " ": "space", "{BS}": "⌫", "{BACKSPACE}": "⌫", "{ENTER}": "Enter" };

/** What to call a cell that has no text, so that it is not blank when its picture is missing. */
export function standInLabel(cell: Cell): string {
  const keys = cell.types || cell.actions.find((action) => action.startsWith("@KBD:"))?.slice(5);
  if (cell.modifier) return cell.modifier.toUpperCase();
  if (keys) return KEY_LABELS[keys] ?? keys.replace(/^\{(\w+)\}$/, "$1");
  const file = (cell.picture || cell.opens).split(/[\\/]/).at(-1)!.replace(/\.\w+$/, "");
  return (cell.actions[0]?.replace(/^\S*?:/, "") || file).slice(0, 40);
}
