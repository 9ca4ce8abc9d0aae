/** OSKA's files: `<Settings>` with a `<Button>` for each key. `Picture`, `Sound` and `PreviewSound` are our additions. */
import { quoted, Refusal } from "../refusal.ts";
import { childrenOf, tag, textTag, type XmlElement, type XmlTag } from "../xml.ts";
import { type Board, type Cell, LARGEST, MODIFIERS, newBoard, newCell } from "./board.ts";
import { Fields, isButton } from "./fields.ts";

const STRIDE = LARGEST.keyboard;
const HELD: Record<string, string> = { "^": "{CTRL}", "+": "{SHIFT}", "%": "{ALT}" };
const CHORD = /^([\^+%]{1,3})(\w|\{\w+\})$/;

export function readKeyboard(root: XmlElement): Board {
  const fields = Fields.of(root);
  const [rows, columns] = [fields.count("Rows", 1, STRIDE), fields.count("Columns", 1, STRIDE)];
  const cells = Array.from({ length: rows * columns }, () => newCell());
  for (const button of childrenOf(root).filter(isButton)) {
    const key = Fields.of(button);
    const index = key.count("Index", 0, STRIDE * STRIDE - 1);
    const [row, column] = [Math.floor(index / STRIDE), index % STRIDE];
    if (row < rows && column < columns) cells[row * columns + column] = readKey(key);
  }
  const communicator = fields.take("KeyboardStyle")?.trim() === "1";
  return { ...newBoard("keyboard", rows, columns, cells), communicator, settings: fields.rest() };
}

function readKey(fields: Fields): Cell {
  const trimmed = (name: string) => fields.take(name)?.trim() ?? "";
  const text = trimmed("Text");
  const actions = [...trimmed("Actions").matchAll(/<([^>]+)>/g)].map(([, action]) => action!);
  const modifier = MODIFIERS[fields.count("Modifiers", 0, MODIFIERS.length, 0) - 1];
  const inserted = fields.take("TextToInsert") ?? "";
  const picture = fields.take("Picture")?.trim();
  const cell = newCell({
    text,
    actions,
    // Real files have keys that were modifiers once and were given an action since, and modifiers with left-over text.
    ...modifier && actions.length === 0 ? { modifier } : { types: modifier ? "" : keyString(inserted, text) },
    picture: picture ?? "",
    sound: trimmed("Sound"),
    previewSound: trimmed("PreviewSound"),
    previewSpeech: trimmed("HoverSpeech"),
    wide: trimmed("DoubleWidth").toLowerCase() === "true",
    tall: trimmed("DoubleHeight").toLowerCase() === "true",
    colour: fromArgb(trimmed("ForeColor")),
    background: fromArgb(trimmed("BackColor")),
  });
  // An empty `Picture` says that the numbered file beside the keyboard is not this key's.
  return { ...cell, rest: { ...fields.rest(), ...picture === "" && { Picture: "" } } };
}

/** The files use .NET's SendKeys, where braces may hold a plain character, `~` is Enter, and `^P` is Ctrl+P. */
function keyString(inserted: string, label: string): string {
  if (inserted === "~" && label !== "~") return "{ENTER}";
  const [, held = "", key = inserted] = inserted !== label && CHORD.exec(inserted) || [];
  const modifiers = [...held].map((sign) => HELD[sign]).join("");
  return modifiers + (held && key.length === 1 ? key.toLowerCase() : key).replace(/\{(.)\}/gu, "$1");
}

function fromArgb(text: string): string | undefined {
  return /^-?\d+$/.test(text) ? `#${(Number(text) & 0xffffff).toString(16).padStart(6, "0")}` : undefined;
}

function toArgb(colour: string | undefined): number | undefined {
  return colour === undefined ? undefined : parseInt(colour.slice(1), 16) | 0xff000000;
}

export function keyboardTag({ rows, columns, communicator, settings, cells }: Board): XmlTag {
  const texts = (fields: Record<string, string | number | undefined>) =>
    Object.entries(fields).map(([name, text]) => textTag(name, text));
  const keys = cells.slice(0, rows * columns).map((cell, index) => {
    const broken = cell.actions.find((action) => action.includes(">"));
    if (broken) throw new Refusal(`The action ${quoted(broken)} holds ">", which a keyboard file cannot store.`);
    const fields = texts({
      Text: cell.text || undefined,
      TextToInsert: cell.types.replace(CHORD.test(cell.types) ? /^./ : /^[ ~]$/, "{$&}") || undefined,
      Actions: cell.actions.map((action) => `<${action}>`).join("") || undefined,
      Modifiers: cell.modifier && MODIFIERS.indexOf(cell.modifier) + 1,
      DoubleWidth: cell.wide ? "True" : undefined,
      DoubleHeight: cell.tall ? "True" : undefined,
      ForeColor: toArgb(cell.colour),
      BackColor: toArgb(cell.background),
      HoverSpeech: cell.previewSpeech || undefined,
      Sound: cell.sound || undefined,
      PreviewSound: cell.previewSound || undefined,
      ...cell.rest,
      ...cell.picture && { Picture: cell.picture },
    });
    const number = Math.floor(index / columns) * STRIDE + index % columns;
    return fields.some(Boolean) ? tag("Button", {}, [textTag("Index", number), ...fields]) : undefined;
  });
  const head = texts({ Rows: rows, Columns: columns, KeyboardStyle: Number(communicator), ...settings });
  return tag("Settings", {}, [...head, ...keys]);
}
