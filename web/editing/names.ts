import type { Model } from "../../models/model.ts";

/** `stem.1`, or the first later number that is not taken. A number that `stem` already ends in is dropped. */
export function freshId(stem: string, taken: ReadonlySet<string>): string {
  const base = stem.replace(/(\.\d+)+$/, "");
  for (let number = 1;; number++) if (!taken.has(`${base}.${number}`)) return `${base}.${number}`;
}

/** The original's editor draws a group as a component, so the two share their names. */
export function takenIds(model: Model): Set<string> {
  return new Set([...model.components, ...model.groups].map(({ id }) => id));
}

/** What the format calls a group's port. */
export function aliasKey(component: string, port: string): string {
  return `${component}_${port}`;
}

/** The name of a model file, with its ending. */
export function modelFileName(name: string): string {
  const trimmed = name.trim();
  return /\.(acs|xml)$/i.test(trimmed) ? trimmed : `${trimmed}.acs`;
}

/** The last part of a path, without its ending. */
export function fileTitle(path: string): string {
  return path.split(/[\\/]/).at(-1)!.replace(/\.(acs|xml)(\.backup|_[\d_]+)?$/i, "");
}

/** "Head mouse" for "examples/head_mouse.acs", and "1. Signal" for "1_signal.acs". */
export function readableTitle(path: string): string {
  return fileTitle(path).replace(/[_-]+/g, " ").replace(/^(\d+) /, "$1. ")
    .replace(/\b(knx|mqtt|eeg|emg|ecg|edf|csv|tv|ir|hid|midi|sms|ssvep|bci|osc)\b/g, (short) => short.toUpperCase())
    .replace(/\p{L}/u, (letter) => letter.toUpperCase())
    .replace(/\b(english|german)\b/g, (language) => language[0]!.toUpperCase() + language.slice(1));
}
