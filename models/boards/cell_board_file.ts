/** CellBoard's files: `<keyboard rows columns ...>` with a `<button>` for each cell, row by row. */
import { childrenOf, tag, textTag, type XmlElement, type XmlTag } from "../xml.ts";
import { type Board, type Cell, LARGEST, newBoard, newCell } from "./board.ts";
import { Fields, isButton } from "./fields.ts";

export function readCellBoard(root: XmlElement): Board {
  const fields = new Fields(Object.entries(root.attributes));
  // The original writes -1 or 0 where the model decides.
  const [rows, columns] = ["rows", "columns"].map((name) => fields.count(name, -1, LARGEST["cell board"], 0));
  const shape: [number, number] = rows! > 0 && columns! > 0 ? [rows!, columns!] : [0, 0];
  return {
    ...newBoard("cell board", ...shape, childrenOf(root).filter(isButton).map(readCell)),
    settings: fields.rest(),
  };
}

function readCell(button: XmlElement): Cell {
  const fields = Fields.of(button);
  const path = (name: string) => fields.take(name)?.trim() ?? "";
  const action = fields.take("action");
  return newCell({
    text: fields.take("text") ?? "",
    picture: path("icon"),
    actions: action ? [action] : [],
    sound: path("sound"),
    previewSound: path("soundPreview"),
    opens: path("switchGrid"),
    rest: fields.rest(),
  });
}

export function cellBoardTag({ rows, columns, settings, cells }: Board): XmlTag {
  return tag(
    "keyboard",
    { rows, columns, ...settings },
    cells.map((cell) =>
      tag(
        "button",
        {},
        Object.entries({
          text: cell.text,
          icon: cell.picture,
          action: cell.actions[0] ?? "",
          sound: cell.sound,
          soundPreview: cell.previewSound,
          switchGrid: cell.opens,
          ...cell.rest,
        }).map(([name, text]) => textTag(name, text)),
      )
    ),
  );
}
