/** Undo and redo. Models are never changed in place, so a step costs only what it changed. */
export interface History<T> {
  past: readonly T[];
  present: T;
  future: readonly T[];
  /** Changes in a row with the same name are one step, such as the key presses of one move. */
  run?: string;
}

const STEPS_KEPT = 200;

export function startHistory<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

export function record<T>(history: History<T>, present: T, run?: string): History<T> {
  if (present === history.present) return history;
  const continues = run !== undefined && run === history.run;
  const past = continues ? history.past : [...history.past, history.present].slice(-STEPS_KEPT);
  return { past, present, future: [], run };
}

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  return past.length === 0 ? history : { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  return future.length === 0 ? history : { past: [...past, present], present: future[0]!, future: future.slice(1) };
}

/** Makes a change in every step, so that undoing one's own work does not take back what someone else did. */
export function rewrite<T>(history: History<T>, change: (step: T) => T): History<T> {
  return { past: history.past.map(change), present: change(history.present), future: history.future.map(change) };
}
