import { type Board, newBoard, newCell, type Place } from "../../../models/boards/board.ts";
import { CELL_BOARD_FOLDER } from "../../../models/boards/board_file.ts";
import { type Frame, Scanner } from "../../drivers/boards/scanner.ts";
import { filesBelow } from "../../drivers/boards/shelf.ts";
import { Surface } from "../../drivers/boards/surface.ts";
import { BOARD_WIDGET } from "../../drivers/boards/view.ts";
import { definePlugin, hex, integer, numbered, numbers, string } from "../../sdk/mod.ts";
import { type CellBoardProperties, overridesOf, PROPERTIES } from "./cell_board_properties.ts";

const NUMBERED_CELLS = numbers(1, 36);
const DWELL_STYLES = { "fixed frame": "frame", "growing frame": "growing", "background color": "fill" } as const;

export default definePlugin({
  id: "asterics.CellBoard",
  category: "Graphical User Interface",
  summary: "A board of cells with text, pictures and sounds, chosen by click, by dwell or by scanning.",
  details: `The cells come from the properties, or from a board file, whose cells can also play sounds and lead to \
other boards. A file's settings override the properties until the next start.

The board does not scan by itself: wire a Timer to \`scanMove\` and a switch to \`scanSelect\`. Rows, columns and cells \
count from 1, and cells go row by row.`,
  inputs: {
    row: integer("Moves the frame to a row, in directed scanning"),
    column: integer("Moves the frame to a column, in directed scanning"),
    cellNumber: integer("Moves the frame to a cell, in directed scanning"),
    xmlFile: string("The board file that `load` opens"),
  },
  outputs: {
    actCell: integer("The number of the cell that the frame or the pointer has reached"),
    actCellCaption: string("That cell's text"),
    actCellText: string("That cell's action"),
    selectedCell: integer("The number of the selected cell"),
    selectedCellCaption: string("The selected cell's text"),
    selectedCellText: string("The selected cell's action"),
    scanRow: integer("The row that the scan has reached"),
    scanColumn: integer("The column that the scan has reached"),
  },
  listeners: {
    scanMove: "Moves the frame on, in row and column scanning",
    scanSelect: "Chooses the framed row or column, or selects the framed cell",
    moveUp: "Moves the frame up, in directed scanning",
    moveRight: "Moves the frame right, in directed scanning",
    moveLeft: "Moves the frame left, in directed scanning",
    moveDown: "Moves the frame down, in directed scanning",
    load: "Opens the board file last named on xmlFile",
  },
  triggers: {
    cellClicked: "A cell was selected",
    scanCancel: "The scan left a row or column in which nothing was selected",
    ...numbered("cell", 1, 36, (n) => `Cell ${n} was selected`),
  },
  properties: PROPERTIES,
  widget: { ...BOARD_WIDGET, size: { width: 3000, height: 3000 } },
  create(context) {
    const { properties, send, raise, files, log, redraw } = context;
    /** What board files have set. As in the original, it carries over to a sub-board that does not set it. */
    let overrides: Partial<CellBoardProperties> = {};
    const overridesFor = new WeakMap<Board, Partial<CellBoardProperties>>();
    let nextFile = "";
    let scanner: Scanner;
    const setting = <Id extends keyof CellBoardProperties>(id: Id) => overrides[id] ?? properties[id];
    const mode = () => setting("scanMode");
    const scansLines = () => mode() === "row-column" || mode() === "column-row";

    const surface: Surface = new Surface(context, {
      format: "cell board",
      fit({ board }) {
        const own = setting("ignoreKeyboardFileProperties") ? {} : overridesOf(board, log);
        overrides = overridesFor.get(board) ?? { ...overrides, ...own };
        const fitted = { ...board, rows: setting("rows") + 1, columns: setting("columns") + 1 };
        overridesFor.set(board, overrides).set(fitted, overrides);
        return fitted;
      },
      shown: () => scanner = newScanner(),
      pointed: (place) => (mode() === "none" || mode() === "hover selection") && reach(place),
      selected: (place, by) => (by === "dwell" ? mode() === "hover selection" : clickable()) && select(place),
    });
    const newScanner = () =>
      new Scanner(
        { rows: surface.board.rows, columns: surface.board.columns, stopAt: (row, column) => surface.at(row, column) },
        mode() === "row-column" ? "rows" : mode() === "column-row" ? "columns" : "cells",
      );
    const clickable = () => setting("enableClickSelection") || mode() === "none";
    const framed = () => surface.at(scanner.row, scanner.column);
    const ownBoard = () =>
      newBoard(
        "cell board",
        0,
        0,
        NUMBERED_CELLS.map((n) =>
          newCell({
            text: properties[`cellText${n}`],
            picture: properties[`cellImage${n}`].trim(),
            actions: [properties[`actionText${n}`]].filter(Boolean),
          })
        ),
      );

    function reach(place: Place): void {
      send.actCell(place.index + 1);
      send.actCellCaption(place.cell.text);
      send.actCellText(place.cell.actions[0] ?? "");
      surface.preview(place);
    }
    function select(place: Place): void {
      if (surface.loading) return;
      const { text, actions: [action = ""], opens } = place.cell;
      const separators = new Set(setting("commandSeparator"));
      const number = NUMBERED_CELLS[place.index];
      surface.confirm(place);
      if (number) raise[`cell${number}`]();
      raise.cellClicked();
      send.selectedCell(place.index + 1);
      send.selectedCellCaption(text);
      const parts = [...action].map((character) => separators.has(character) ? "\0" : character).join("").split("\0");
      for (const part of separators.size > 0 ? parts.filter(Boolean) : [action]) send.selectedCellText(part);
      if (opens) context.guard(() => surface.open(opens, "on top"))();
    }
    /** Sends the row or the column, whichever the scan is going through. */
    function sendLine(): void {
      if (scanner.order === "cells") return;
      if ((scanner.order === "rows") !== scanner.onCell) send.scanRow(scanner.row + 1);
      else send.scanColumn(scanner.column + 1);
    }
    const direct = (move: () => void): void => {
      if (mode() !== "directed") return;
      move();
      redraw();
      reach(framed());
    };
    const goTo = (frame: Frame) => direct(() => scanner.point(frame));
    const load = () => nextFile.trim() ? surface.open(nextFile, "instead") : undefined;
    const start = () => {
      overrides = {};
      nextFile = properties.keyboardFile;
      surface.begin(ownBoard());
      return load();
    };
    surface.begin(ownBoard());

    return {
      inputs: {
        row: (row) => goTo({ row: row - 1 }),
        column: (column) => goTo({ column: column - 1 }),
        cellNumber(number) {
          const { rows, columns } = surface.board;
          if (number < 1 || number > rows * columns) return;
          goTo({ row: Math.floor((number - 1) / columns), column: (number - 1) % columns });
        },
        xmlFile: (name) => nextFile = name,
      },
      listeners: {
        scanMove() {
          if (!scansLines()) return;
          scanner.move();
          redraw();
          sendLine();
          if (!scanner.onCell) return;
          const cycles = setting("scanCycles");
          if (scanner.order === "cells" || cycles <= 0 || scanner.rounds < cycles) return reach(framed());
          scanner.reset();
          raise.scanCancel();
        },
        scanSelect() {
          if (mode() === "hover selection" && surface.pointed) select(surface.pointed);
          else if (mode() === "directed") select(framed());
          if (!scansLines()) return;
          if (scanner.onCell) {
            const place = framed();
            scanner.reset();
            select(place);
          } else {
            scanner.enter();
            reach(framed());
          }
          redraw();
          sendLine();
        },
        moveUp: () => direct(() => scanner.nudge(-1, 0)),
        moveRight: () => direct(() => scanner.nudge(0, 1)),
        moveLeft: () => direct(() => scanner.nudge(0, -1)),
        moveDown: () => direct(() => scanner.nudge(1, 0)),
        load,
      },
      start,
      changed(property) {
        if (property === "keyboardFile" || property === "ignoreKeyboardFileProperties") return start();
        delete overrides[property];
        if (!surface.path && /\d$/.test(property)) surface.refit(ownBoard());
        else if (["rows", "columns", "scanMode"].includes(property)) surface.refit();
      },
      choices: {
        keyboardFile: async () => [
          "",
          ...await filesBelow(files, [CELL_BOARD_FOLDER], ".xml"),
          ...await filesBelow(files, ["models"], ".xml", "models/"),
        ],
      },
      gesture: (gesture) => surface.gesture(gesture),
      view: () =>
        surface.view({
          hidden: !setting("displayGUI"),
          caption: setting("caption"),
          colour: hex(setting("textColor")),
          background: hex(setting("backgroundColor")),
          frame: scansLines() || mode() === "directed" ? scanner.frame : undefined,
          frameColour: hex(setting("scanColor")),
          frameStyle: "fill",
          frameWidth: setting("hoverFrameThickness"),
          dwellMs: mode() === "hover selection" ? Math.max(1, setting("hoverTime")) : 0,
          dwellStyle: DWELL_STYLES[setting("hoverIndicator")],
          clickable: clickable(),
          editable: setting("enableEdit"),
        }),
    };
  },
});
