/** What passes between a board and the pages that draw it. */
import { z } from "zod";
import type { Frame } from "./scanner.ts";

const atCell = { page: z.number(), cell: z.number().int() };

const boardGestures = z.discriminatedUnion("type", [
  z.object({ type: z.literal(["point", "click", "dwell"]), ...atCell }),
  z.object({ type: z.literal(["leave", "switch"]) }),
  /** The page has no voice for the cue with this number. */
  z.object({ type: z.literal("voiceless"), saying: z.number() }),
  /** The board editor has stored this file. */
  z.object({ type: z.literal("saved"), file: z.string() }),
]);
export type BoardGesture = z.infer<typeof boardGestures>;

export type BoardCue = { play: string } | { say: string; saying: number };

export interface CellView {
  index: number;
  row: number;
  column: number;
  width: number;
  height: number;
  text: string;
  /** `text` is not the cell's own, and only shows while there is no picture. */
  standIn?: boolean;
  picture?: string;
  colour?: string;
  background?: string;
  /** Whether a modifier is on. */
  on?: boolean;
  /** Selecting it would do nothing. */
  idle?: boolean;
}

/** What a plugin decides of its board's appearance and behaviour. */
export interface BoardLook {
  hidden: boolean;
  caption: string;
  colour?: string;
  background?: string;
  frame?: Frame;
  frameColour: string;
  frameStyle: "border" | "invert" | "fill";
  frameWidth: number;
  /** Milliseconds of resting that select a cell. 0 for never. */
  dwellMs: number;
  dwellStyle: "frame" | "growing" | "fill";
  /** Lines across the board show where the pointer is. */
  crosshair?: boolean;
  clickable: boolean;
  /** The model speaks what a page has no voice for. */
  hasOtherVoice?: boolean;
  /** The space bar is the board's switch while the page has the focus. */
  takesSwitch?: boolean;
  /** The communicator line. */
  message?: string;
  editable: boolean;
}

export interface BoardView extends BoardLook {
  /** Changes whenever the cells take on other meanings, so that a late click cannot land on the wrong one. */
  page: number;
  file?: string;
  rows: number;
  columns: number;
  cells: CellView[];
  /** The cell under someone's pointer, and the one that was selected a moment ago. */
  pointed?: number;
  selected?: number;
  /** It will want to make sound. */
  audible: boolean;
}

/** The `widget` of a plugin that shows a board. */
export const BOARD_WIDGET = { kind: "board", gestures: boardGestures };
