/** An on-screen keyboard: a board whose keys type, predict, change boards and send actions. */
import { type Cell, doesSomething, newBoard, type Place, shaped } from "../../../models/boards/board.ts";
import { quoted, type Services } from "../../sdk/mod.ts";
import { Prediction } from "./prediction.ts";
import { Scanner, type ScanOrder } from "./scanner.ts";
import { Surface } from "./surface.ts";
import type { BoardLook, BoardView } from "./view.ts";
import { Writer } from "./writer.ts";

export const KEYBOARD_EVENTS = 10;

const LOOK = {
  hidden: false,
  frameColour: "#ffd400",
  frameWidth: 6,
  dwellStyle: "fill",
  clickable: true,
  editable: true,
} as const;

export interface KeyboardOutlet {
  /** Keys for the program that has the focus. */
  type(keys: string): void;
  /** What follows `@KBD:`. */
  keycodes(keys: string): void;
  /** `own` says that the keyboard has carried it out itself. */
  action(action: string, own: boolean): void;
  /** From 1 to `KEYBOARD_EVENTS`. */
  event(number: number): void;
  order(): ScanOrder;
  /** Whether the scan passes over keys that do nothing. */
  skipsIdle: boolean;
  learns(): boolean;
  /** The scan has begun anew, on another board. */
  rescanned?(): void;
  /** A page had no voice to say this with. */
  unspoken?(text: string): void;
}

export class ScreenKeyboard {
  readonly surface: Surface;
  scanner!: Scanner;
  readonly #prediction: Prediction;
  #writer!: Writer;
  #suggestions: string[] = [];
  /** How many suggestions were passed over with "more". */
  #passed = 0;
  #last: Place | undefined;

  constructor(private readonly context: Services, private readonly outlet: KeyboardOutlet) {
    this.#prediction = new Prediction(context);
    this.surface = new Surface(context, {
      format: "keyboard",
      fit: ({ board }) => shaped(board),
      shown: () => {
        this.#suggest();
        this.rescan();
        outlet.rescanned?.();
      },
      pointed: (place) => this.surface.preview(place),
      selected: (place) => this.press(place),
      unspoken: outlet.unspoken,
    });
    this.#forget();
    this.rescan();
  }

  /** The key under the scan frame. */
  get framed(): Place {
    return this.surface.at(this.scanner.row, this.scanner.column);
  }

  async start(board: string, dictionary: string): Promise<void> {
    this.#forget();
    this.surface.begin(newBoard("keyboard", 1, 1));
    await Promise.all([this.loadDictionary(dictionary), this.surface.open(board, "instead")]);
  }

  async loadDictionary(name: string): Promise<void> {
    await this.#prediction.load(name);
    this.#suggest();
  }

  rescan(): void {
    const { surface, outlet } = this;
    const stopAt = (row: number, column: number) => {
      const place = surface.at(row, column);
      return outlet.skipsIdle && this.#idle(place.cell) ? undefined : place;
    };
    this.scanner = new Scanner({ rows: surface.board.rows, columns: surface.board.columns, stopAt }, outlet.order());
    this.context.redraw();
  }

  /** Call it after moving the scanner. */
  moved(): void {
    if (this.scanner.onCell) this.surface.preview(this.framed);
    this.context.redraw();
  }

  press(place: Place): void {
    const { cell } = place;
    if (this.surface.loading || this.#idle(cell)) return;
    this.surface.confirm(place);
    if (cell.actions.some((action) => /^repeat key$/i.test(action))) return this.#last && this.press(this.#last);
    if (cell.modifier) this.#writer.toggle(cell.modifier);
    else this.#last = place;
    const passed = this.#passed;
    // Real files have keys that both type a backspace and erase from the message, or type what they also send.
    const twice = cell.actions.some((action) => /^(@KBD:|message backspace)/i.test(action));
    if (cell.types && !twice) this.#writer.press(cell.types);
    for (const action of cell.actions) this.#carryOut(action);
    if (cell.opens) this.#open(cell.opens);
    if (this.#passed === passed) this.#passed = 0;
    this.#suggest();
  }

  /** Modifiers that are on would surprise whoever comes back to the keyboard. */
  release(): void {
    this.#writer.modifiers.clear();
    this.#suggest();
  }

  view(look: Omit<BoardLook, keyof typeof LOOK | "message">): BoardView {
    const message = this.surface.board.communicator ? this.#writer.message : undefined;
    return this.surface.view({ ...LOOK, message, ...look }, (cell) => ({
      ...suggestionNumber(cell) > 0 && { text: this.#suggestionOn(cell) ?? "", standIn: false },
      ...cell.text === cell.types && cell.text && { text: this.#writer.cased(cell.text) },
      ...cell.modifier && { on: this.#writer.modifiers.has(cell.modifier) },
      ...this.#idle(cell) && { idle: true },
    }));
  }

  #forget(): void {
    this.#last = undefined;
    this.#passed = 0;
    this.#writer = new Writer({
      communicates: () => this.surface.board.communicator,
      type: (keys) => this.outlet.type(keys),
      wrote: (word, previous) => {
        if (this.outlet.learns() && this.#suggestionKeys() > 0) this.#prediction.learn(word, previous);
      },
    });
  }

  #idle(cell: Cell): boolean {
    return suggestionNumber(cell) > 0 ? !this.#suggestionOn(cell) : !doesSomething(cell);
  }

  #suggestionOn(cell: Cell): string | undefined {
    return this.#suggestions[suggestionNumber(cell) - 1];
  }

  #suggestionKeys(): number {
    return this.surface.board.cells.reduce((most, cell) => Math.max(most, suggestionNumber(cell)), 0);
  }

  #suggest(): void {
    const keys = this.#suggestionKeys();
    const found = keys > 0 ? this.#writer.suggestions(this.#prediction.vocabulary, this.#passed + keys) : [];
    if (found.length <= this.#passed) this.#passed = 0;
    this.#suggestions = found.slice(this.#passed, this.#passed + keys);
    this.context.redraw();
  }

  #open(name: string): void {
    this.context.guard(() => this.surface.open(name, "on top"))();
  }

  #carryOut(written: string): void {
    const { outlet, context } = this;
    // The original's way of sending the communicator line. A function keeps `$` in the message as it is.
    const filled = (text: string) => text.replaceAll("$$$", () => this.#writer.message);
    const [prefix, rest] = [written.split(":", 1)[0], filled(written.slice(written.indexOf(":") + 1))];
    if (prefix === "@KBD") return outlet.keycodes(rest);
    if (prefix === "SendTCPMessage") return outlet.action(rest, false);
    if (prefix !== "@OSKA" && prefix !== "@ARE") return outlet.action(filled(written), this.#carryOutOwn(written));
    const event = prefix === "@OSKA" ? Number(/event[,\s]\s*(\d+)/i.exec(rest)?.[1]) : NaN;
    const model = prefix === "@ARE" ? /startmodel\s+(.+)/i.exec(rest)?.[1] : undefined;
    if (event >= 1 && event <= KEYBOARD_EVENTS) outlet.event(event);
    else if (model) context.slot.switchModel(model.trim());
    else context.log.warn(`The action ${quoted(written)} is not known. Use "@OSKA:event,1" or "@ARE:startmodel FILE".`);
  }

  /** False if it is not one of the keyboard's own. */
  #carryOutOwn(action: string): boolean {
    const [, verb = "", argument = ""] = /^([^:]*):?(.*)$/s.exec(action)!;
    const word = this.#suggestions[Number(/^predict(\d)$/i.exec(verb)?.[1]) - 1];
    const own = new Map<string, () => unknown>([
      ["choosegrid", () => this.#open(argument)],
      ["predictmore", () => this.#passed += this.#suggestionKeys()],
      ["predictload", this.context.guard(() => this.loadDictionary(argument.trim()))],
      ["message clear", () => this.#writer.clear()],
      ["message backspace", () => this.#writer.erase()],
      ["message speak", () => this.surface.say(this.#writer.message)],
      ["speak", () => this.surface.say(argument)],
    ]).get(verb.trim().toLowerCase());
    if (word) this.#writer.complete(word);
    own?.();
    return Boolean(word || own);
  }
}

/** Which suggestion a key shows, from 1, or 0 for none. */
function suggestionNumber({ actions }: Cell): number {
  return Number(actions.find((action) => /^predict\d$/i.test(action))?.slice(-1) ?? 0);
}
