/** The board that is being edited. */
import { batch, computed, signal } from "@preact/signals";
import { type Board, coverage, newBoard, shaped } from "../../../models/boards/board.ts";
import { writeBoard } from "../../../models/boards/board_file.ts";
import { quoted } from "../../../models/refusal.ts";
import { forSaving, HOMES, nameOf, pathOf } from "../../editing/boards.ts";
import { type History, record, redo, startHistory, undo } from "../../editing/history.ts";
import { draftOf, draftPaths, dropDraft, keepDraft } from "./drafts.ts";
import { exists, listFiles, neighboursOf, store, storedBoard } from "./library.ts";
import { ask, message } from "./messages.ts";

/** Undefined while no board is open. */
export const path = signal<string>();
/** The file name as it is being typed. Saving under another one makes a copy. */
export const fileName = signal("");
export const history = signal<History<Board>>(startHistory(newBoard("cell board", 1, 1)));
export const board = computed(() => history.value.present);
/** The stored board that the changes began from, in JSON. */
const from = signal<string>();
export const unsaved = computed(() => JSON.stringify(board.value) !== from.value);
export const drafts = signal(draftPaths());

/** A position of the grid, counted row by row. */
export const position = signal(0);
export const places = computed(() => coverage(shaped(board.value)));
export const chosen = computed(() => places.value[position.value] ?? places.value.at(-1)!);

/** Changes in a row that have the same `run` are undone together. */
export function edit(next: Board, run?: string): void {
  moveTo(record(history.value, next, run));
}

export const undoEdit = (): void => moveTo(undo(history.value));
export const redoEdit = (): void => moveTo(redo(history.value));

export async function openBoard(file: string): Promise<void> {
  await listFiles();
  const draft = draftOf(file);
  const stored = draft ? undefined : await storedBoard(file);
  show(file, draft?.board ?? stored!, draft ? draft.from : JSON.stringify(stored));
  if (draft) message.value = { text: "These are your unsaved changes from before." };
}

export function createBoard(format: Board["format"]): void {
  for (let number = 1;; number++) {
    const file = `${HOMES[format]}/board${number}.xml`;
    if (!exists(file) && !draftOf(file)) return show(file, newBoard(format, 3, 4));
  }
}

export function closeBoard(): void {
  path.value = undefined;
  globalThis.history.replaceState(null, "", location.pathname);
}

export function boardText(file: string): string {
  return writeBoard(forSaving(board.value, file, neighboursOf(file)));
}

export async function saveBoard(): Promise<void> {
  const [before, file] = [path.value!, pathOf(fileName.value, board.value.format)];
  await listFiles();
  if (exists(file)) {
    const own = from.value !== undefined && file.toLowerCase() === before.toLowerCase();
    const untouched = own &&
      await storedBoard(file).then((stored) => JSON.stringify(stored) === from.value, () => false);
    const why = own ? "has been changed by someone else since you opened it" : "exists already";
    if (!untouched && !await ask(`${quoted(file)} ${why}.`, "Replace it")) return;
  }
  const saving = board.value;
  await store(file, boardText(file));
  const stored = await storedBoard(file);
  if (path.value !== before) return;
  dropDraft(before);
  batch(() => {
    name(file);
    from.value = JSON.stringify(stored);
    // What was typed meanwhile stays, as a new draft.
    moveTo({ ...history.value, present: board.value === saving ? stored : board.value, run: undefined });
    message.value = { text: `Saved as ${file}.` };
  });
}

export async function discardChanges(): Promise<void> {
  const file = path.value!;
  if (!await ask("The unsaved changes will be lost.", "Discard them")) return;
  dropDraft(file);
  drafts.value = draftPaths();
  if (from.value === undefined) closeBoard();
  else await openBoard(file);
}

function show(file: string, shown: Board, stored?: string): void {
  batch(() => {
    history.value = startHistory(shown);
    from.value = stored;
    position.value = 0;
    name(file);
  });
}

function name(file: string): void {
  path.value = file;
  fileName.value = nameOf(file, board.value.format);
  globalThis.history.replaceState(null, "", `?file=${encodeURIComponent(file)}`);
}

function moveTo(next: History<Board>): void {
  history.value = next;
  message.value = undefined;
  if (!unsaved.value) dropDraft(path.value!);
  else if (!keepDraft(path.value!, { board: next.present, from: from.value })) {
    message.value = { text: "This browser cannot keep unsaved changes. Save before you leave.", failed: true };
  }
  drafts.value = draftPaths();
}
