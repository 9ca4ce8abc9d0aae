/** The board that a component shows: its file, the way back from sub-boards, its pointer, its sounds and its view. */
import { type Board, type Cell, coverage, newBoard, type Place, standInLabel } from "../../../models/boards/board.ts";
import { messageOf, quoted, type Services, type Timer } from "../../sdk/mod.ts";
import { type BoardFile, fetchBoard, firstFile, isOutage } from "./shelf.ts";
import type { BoardCue, BoardGesture, BoardLook, BoardView, CellView } from "./view.ts";

const FLASH_MS = 200;
/** What a gesture may take from the page to here. */
const TRANSIT_MS = 250;
const WAY_BACK = 50;
const KEPT_BOARDS = 100;
const NAMED_FILES = 5;

export interface SurfaceOwner {
  format: Board["format"];
  /** Called with each board before it is shown. It may give it another shape. */
  fit?(file: BoardFile): Board;
  /** Called once another board is shown. */
  shown(): void;
  pointed(place: Place): void;
  selected(place: Place, by: "click" | "dwell"): void;
  /** A page had no voice to say this with. */
  unspoken?(text: string): void;
}

export class Surface {
  board: Board = newBoard("cell board", 1, 1);
  /** The cell under someone's pointer. */
  pointed: Place | undefined;
  /** While the next board is on its way, nothing can be selected on this one. */
  loading = false;
  #file: BoardFile = { board: this.board };
  #covered = coverage(this.board);
  #earlier: BoardFile[] = [];
  /** The boards opened so far, by how they were asked for. They stand in while the data folder cannot be reached. */
  readonly #kept = new Map<string, BoardFile>();
  /** The board that the model asked for, while it cannot be opened. */
  #owed: string | undefined;
  #missing = new Set<string>();
  #selected: number | undefined;
  #flash: Timer | undefined;
  /** The latest text for the pages to say. It is emptied once one of them has handed it back. */
  #speech = { say: "", saying: 0 };
  #page = 0;
  #dwellMs = 0;
  #requests = 0;

  constructor(private readonly context: Services, private readonly owner: SurfaceOwner) {}

  get path(): string | undefined {
    return this.#file.path;
  }

  at(row: number, column: number): Place {
    return this.#covered[row * this.board.columns + column]!;
  }

  /** Shows a board, and forgets the way back. */
  begin(board: Board): void {
    this.#requests++;
    this.loading = false;
    this.#earlier = [];
    this.#owed = undefined;
    this.#selected = undefined;
    this.#show({ board });
  }

  /** A board that cannot be opened is a warning, and this one stays. `back` leads to the board before. */
  async open(name: string, how: "instead" | "on top"): Promise<void> {
    if (name.trim().toLowerCase() === "back") {
      return this.#earlier.length > 0 ? this.#show(this.#earlier.pop()!) : undefined;
    }
    const { signal, status } = this.context;
    const request = ++this.#requests;
    this.loading = true;
    const file = await this.#fetch(name, how === "on top" ? this.path : undefined);
    if (signal.aborted || request !== this.#requests) return;
    this.loading = false;
    if (how === "instead") this.#owed = typeof file === "string" ? name : undefined;
    if (typeof file === "string") return status.warning(file);
    if (how === "on top") {
      // Kept in the shape that it had, which a sub-board's own shape must not change.
      this.#earlier = [...this.#earlier.slice(1 - WAY_BACK), { ...this.#file, board: this.board }];
    }
    this.#show(file);
  }

  /** Shows the same file again, or other cells in its place, after a change to what `fit` does. */
  refit(board = this.#file.board): void {
    this.#show({ ...this.#file, board });
  }

  /** Says that the cells mean something else now. */
  turnPage(): void {
    this.#page++;
    this.context.redraw();
  }

  /** Tells the person which cell the scan or the pointer has reached. */
  preview({ cell }: Place): void {
    this.#play(cell.previewSound);
    if (cell.previewSpeech) this.say(cell.previewSpeech);
  }

  /** Tells the person which cell was selected. */
  confirm({ cell, index }: Place): void {
    const mark = (index?: number): void => {
      this.#selected = index;
      this.context.redraw();
    };
    this.#flash?.cancel();
    this.#flash = this.context.clock.after(FLASH_MS, mark);
    mark(index);
    this.#play(cell.sound);
  }

  say(text: string): void {
    this.#speech = { say: text, saying: this.#speech.saying + 1 };
    this.context.cue(this.#speech satisfies BoardCue);
  }

  gesture(gesture: BoardGesture): unknown {
    if (gesture.type === "saved") return this.#refresh(gesture.file);
    if (gesture.type === "voiceless") return this.#handBack(gesture.saying);
    if (gesture.type === "leave") this.#point();
    if (!("cell" in gesture) || gesture.page !== this.#page || this.loading) return;
    const place = this.#covered[gesture.cell];
    if (!place) return;
    if (gesture.type === "point") this.#point(place);
    else if (gesture.type === "click" || !this.context.lostWithin(this.#dwellMs + TRANSIT_MS)) {
      this.owner.selected(place, gesture.type);
    }
  }

  view(look: BoardLook, dress?: (cell: Cell) => Partial<CellView>): BoardView {
    this.#dwellMs = look.dwellMs;
    const cells = [...new Set(this.#covered)].map(({ cell, ...place }): CellView => ({
      ...place,
      ...cell.text.trim() ? { text: cell.text } : { text: standInLabel(cell), standIn: true },
      picture: cell.picture && !this.#missing.has(cell.picture) ? cell.picture : undefined,
      colour: cell.colour,
      background: cell.background,
      ...dress?.(cell),
    }));
    return {
      ...look,
      page: this.#page,
      file: this.path,
      rows: this.board.rows,
      columns: this.board.columns,
      cells,
      pointed: this.pointed?.index,
      selected: this.#selected,
      audible: this.board.cells.some((cell) => cell.sound || cell.previewSound || cell.previewSpeech),
    };
  }

  /** The board, or why it cannot be opened. */
  async #fetch(name: string, from?: string): Promise<BoardFile | string> {
    const key = JSON.stringify([name, from]);
    try {
      const file = await fetchBoard(this.context, name, this.owner.format, from);
      if (this.#kept.size >= KEPT_BOARDS) this.#kept.delete(this.#kept.keys().next().value!);
      this.#kept.set(key, file);
      return file;
    } catch (error) {
      if (!isOutage(error)) return messageOf(error);
      return this.#kept.get(key) ?? `The board ${quoted(name)} cannot be opened now. ${messageOf(error)}`;
    }
  }

  /** Takes up a board, picture or sound that has just been stored. */
  async #refresh(saved: string): Promise<void> {
    const isSaved = ({ path }: BoardFile) => path?.toLowerCase() === saved.toLowerCase();
    if (this.#earlier.some(isSaved)) {
      const file = await this.#fetch(saved);
      if (typeof file !== "string") this.#earlier = this.#earlier.map((earlier) => isSaved(earlier) ? file : earlier);
    }
    const name = isSaved(this.#file) ? this.path : this.#owed;
    if (this.loading) return;
    await (name ? this.open(name, "instead") : this.#checkFiles());
  }

  #handBack(saying: number): void {
    const { say } = this.#speech;
    if (saying !== this.#speech.saying || !say) return;
    this.#speech = { say: "", saying };
    this.owner.unspoken?.(say);
  }

  #point(place?: Place): void {
    if (place === this.pointed) return;
    this.pointed = place;
    this.context.redraw();
    if (place) this.owner.pointed(place);
  }

  #play(sound: string): void {
    if (sound && !this.#missing.has(sound)) this.context.cue({ play: sound } satisfies BoardCue);
  }

  #show(file: BoardFile): void {
    this.#file = file;
    this.board = this.owner.fit?.(file) ?? file.board;
    this.#covered = coverage(this.board);
    this.pointed = this.#selected = undefined;
    this.turnPage();
    this.owner.shown();
    this.context.guard(() => this.#checkFiles())();
  }

  async #checkFiles(): Promise<void> {
    const { files, status, signal } = this.context;
    const [board, request] = [this.board, this.#requests];
    const named = new Set(this.#covered.flatMap(({ cell }) => [cell.picture, cell.sound, cell.previewSound]));
    const paths = [...named].filter(Boolean);
    // With nothing to wait for, an earlier warning is cleared before a later one can be given.
    const found = paths.length > 0
      ? await Promise.all(paths.map((path) => firstFile(files, [path]).catch(() => !this.#missing.has(path))))
      : [];
    if (signal.aborted || board !== this.board) return;
    const missing = paths.filter((_, index) => !found[index]);
    this.#missing = new Set(missing);
    this.context.redraw();
    if (request !== this.#requests) return;
    if (missing.length === 0) return status.ok();
    const more = missing.length > NAMED_FILES ? ` and ${missing.length - NAMED_FILES} more` : "";
    const names = missing.slice(0, NAMED_FILES).map((path) => quoted(path)).join(", ");
    status.warning(`Pictures or sounds are missing: ${names}${more}. Upload them in the board editor.`);
  }
}
