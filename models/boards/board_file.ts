/** Reading and writing boards, in either of the original's two formats. */
import { quoted, Refusal } from "../refusal.ts";
import { type ReadOptions, readXml, writeXml } from "../xml.ts";
import type { Board } from "./board.ts";
import { cellBoardTag, readCellBoard } from "./cell_board_file.ts";
import { keyboardTag, readKeyboard } from "./keyboard_file.ts";

export const CELL_BOARD_FOLDER = "data/cellBoardKeyboards";
/** Stands for the original's OSKA folder, which holds `keyboards`, `settings` and `prediction`. */
export const OSKA_FOLDER = "data/oska";

/** A file that is no board is refused. */
export function readBoard(source: Uint8Array | string, options?: ReadOptions): Board {
  const root = readXml(source, options);
  const name = root.name.toLowerCase();
  if (name === "keyboard") return readCellBoard(root);
  if (name === "settings") return readKeyboard(root);
  throw new Refusal(`The file is not a board: it begins with ${quoted(root.name)}, not "keyboard" or "Settings".`);
}

export function writeBoard(board: Board): string {
  return writeXml(board.format === "keyboard" ? keyboardTag(board) : cellBoardTag(board));
}

/**
 * A keyboard's pictures lie beside it: `home.xml` has the picture of its key 21 in `home.21`. Gives each cell that
 * names no picture the one among `neighbours` that is its own.
 */
export function withNumberedPictures(board: Board, path: string, neighbours: string[]): Board {
  if (board.format !== "keyboard") return board;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const stem = path.slice(folder.length).replace(/\.xml$/i, "").toLowerCase();
  const names = new Map(neighbours.map((name) => [name.toLowerCase(), name]));
  const cells = board.cells.map((cell, index) => {
    const name = names.get(`${stem}.${Math.floor(index / board.columns) * 20 + index % board.columns}`);
    return name && !cell.picture && cell.rest.Picture === undefined ? { ...cell, picture: folder + name } : cell;
  });
  return { ...board, cells };
}
