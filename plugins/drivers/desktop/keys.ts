/** Keys, named the same on every platform. */

const MODIFIERS = ["shift", "ctrl", "alt", "meta", "rightShift", "rightCtrl", "altGr", "rightMeta"] as const;
export type Modifier = typeof MODIFIERS[number];

export type NamedKey =
  | Modifier
  | `f${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12}`
  | "enter"
  | "tab"
  | "escape"
  | "backspace"
  | "delete"
  | "insert"
  | "left"
  | "right"
  | "up"
  | "down"
  | "home"
  | "end"
  | "pageUp"
  | "pageDown"
  | "print"
  | "pause";

/** A key by its name, or whichever keys give a character. */
export type Key = NamedKey | { character: string };

export function isModifier(key: unknown): key is Modifier {
  return MODIFIERS.includes(key as Modifier);
}
