/** CellBoard's properties, and how a board file overrides them. */
import type { Board } from "../../../models/boards/board.ts";
import { CELL_BOARD_FOLDER } from "../../../models/boards/board_file.ts";
import {
  choice,
  colour,
  displayGUI,
  flag,
  type Log,
  messageOf,
  numbered,
  numbers,
  type PropertySpec,
  type PropertyValues,
  text,
  whole,
} from "../../sdk/mod.ts";
import { valueFromChange } from "../../sdk/properties.ts";

/** The model stores the index, which is one less than the count. */
const COUNTS = { choices: numbers(1, 36).map(String) };

export const PROPERTIES = {
  caption: text("Cell Board", "The title"),
  rows: whole(2, "How many rows", COUNTS),
  columns: whole(2, "How many columns", COUNTS),
  textColor: colour("black", "The colour of the text"),
  backgroundColor: colour("white", "The colour of the cells"),
  scanColor: colour("red", "The colour of the scanned cells"),
  scanMode: choice(["none", "row-column", "column-row", "directed", "hover selection"], "none", "How a cell is chosen"),
  scanCycles: whole(3, "Rounds through a row or column after which the scan leaves it. 0 for never"),
  hoverTime: whole(1000, "Milliseconds of resting on a cell that select it"),
  hoverIndicator: choice(["fixed frame", "growing frame", "background color"], "fixed frame", "How resting is shown"),
  hoverFrameThickness: whole(4, "The width of the frame, in pixels"),
  enableEdit: flag(true, "A right click offers to open the board's file in the board editor"),
  enableClickSelection: flag(true, "A click selects a cell in every scanning mode"),
  commandSeparator: text("", "Characters at which an action is split into several"),
  keyboardFile: text("", `A board in ${CELL_BOARD_FOLDER} or models, in place of the cells below`, { dynamic: true }),
  ignoreKeyboardFileProperties: flag(false, "Takes only the cells from a board file, not its shape and settings"),
  displayGUI,
  ...numbered("cellText", 1, 36, (n) => text("", `The text of cell ${n}`)),
  ...numbered("cellImage", 1, 36, (n) => text("", `The picture of cell ${n}`, { format: "file" })),
  ...numbered("actionText", 1, 36, (n) => text("", `The action of cell ${n}`)),
};
export type CellBoardProperties = PropertyValues<typeof PROPERTIES>;

/** The properties that a file's shape and attributes set. An attribute that means nothing is logged and left out. */
export function overridesOf({ rows, columns, settings }: Board, log: Log): Partial<CellBoardProperties> {
  const overrides: Record<string, unknown> = rows > 0 ? { rows: rows - 1, columns: columns - 1 } : {};
  for (const [attribute, text] of Object.entries(settings)) {
    const id = attribute === "scanning" ? "scanMode" : attribute;
    if (!Object.hasOwn(PROPERTIES, id) || /\d$|^keyboardFile$/.test(id)) continue;
    try {
      overrides[id] = valueFromChange(id, PROPERTIES[id as keyof typeof PROPERTIES] as PropertySpec, text);
    } catch (error) {
      log.warn(`A setting of the board file is not used. ${messageOf(error)}`);
    }
  }
  return overrides;
}
