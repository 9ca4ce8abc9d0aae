/** Boards with unsaved changes. The browser keeps them, so that a reload or a closed tab loses nothing. */
import type { Board } from "../../../models/boards/board.ts";

const PREFIX = "ablemesh.boardDraft.";

export interface Draft {
  board: Board;
  /** The stored board that it began as, in JSON. Undefined for a new one. */
  from?: string;
}

export function draftOf(path: string): Draft | undefined {
  return attempt(() => JSON.parse(localStorage.getItem(PREFIX + path) ?? ""));
}

export function draftPaths(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

/** False if the browser has no room for it. */
export function keepDraft(path: string, draft: Draft): boolean {
  return attempt(() => (localStorage.setItem(PREFIX + path, JSON.stringify(draft)), true)) ?? false;
}

export function dropDraft(path: string): void {
  attempt(() => localStorage.removeItem(PREFIX + path));
}

/** A browser may allow no storage at all. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
