/** Key strings such as `{CTRL}{ALT}t` or `Grüße{ENTER}`. */
import { isModifier, type Key, type NamedKey } from "./keys.ts";

/** Modifiers and the key that they go with, a `{WAIT}`, or a name that means nothing. */
export type KeyStep = { chord: Key[] } | { wait: true } | { unknown: string };

const SPELLINGS: Record<Exclude<NamedKey, `f${number}`>, string> = {
  shift: "SHIFT LEFTSHIFT",
  ctrl: "CTRL LEFTCTRL",
  // Windows calls the Alt key MENU.
  alt: "ALT LEFTALT MENU",
  meta: "WINDOWS WIN LWIN LEFTGUI",
  rightShift: "RIGHTSHIFT",
  rightCtrl: "RIGHTCTRL",
  altGr: "ALTGR RIGHTALT",
  rightMeta: "RWIN RIGHTGUI",
  enter: "ENTER RETURN",
  tab: "TAB",
  escape: "ESCAPE ESC",
  backspace: "BACKSPACE BS",
  delete: "DELETE DEL",
  insert: "INSERT INS",
  left: "LEFT LEFTARROW ARROWLEFT",
  right: "RIGHT RIGHTARROW ARROWRIGHT",
  up: "UP UPARROW ARROWUP",
  down: "DOWN DOWNARROW ARROWDOWN",
  home: "HOME POS1",
  end: "END",
  pageUp: "PAGEUP PGUP",
  pageDown: "PAGEDOWN PGDN",
  print: "PRINT PRINTSCREEN",
  pause: "PAUSE",
};

const KEYS = new Map<string, Key>([
  ...Object.entries(SPELLINGS).flatMap(([key, names]) => names.split(" ").map((name) => [`{${name}}`, key])),
  ...Array.from({ length: 12 }, (_, index) => [`{F${index + 1}}`, `f${index + 1}`]),
  ["{SPACE}", { character: " " }],
  ["{PLUS}", { character: "+" }],
  ["{MINUS}", { character: "-" }],
  ...["\r\n", "\r", "\n"].map((lineEnd) => [lineEnd, "enter"]),
  ["\t", "tab"],
  ["\b", "backspace"],
] as [string, Key][]);

/** The steps of a key string, one at a time. Braces around anything but an upper-case name are ordinary text. */
export function* keySteps(text: string): Generator<KeyStep> {
  let modifiers: Key[] = [];
  for (const [token] of text.matchAll(/\{[A-Z][A-Z0-9_]{1,30}\}|\r\n|[^]/gu)) {
    const key = KEYS.get(token);
    if (token === "{WAIT}") yield { wait: true };
    else if (isModifier(key)) modifiers = modifiers.includes(key) ? modifiers : [...modifiers, key];
    else {
      if (key) yield { chord: [...modifiers, key] };
      else if (/^(\{.|[\p{Cc}\p{Cs}])/u.test(token)) yield { unknown: token };
      else yield { chord: [...modifiers, { character: modifiers.includes("shift") ? capital(token) : token }] };
      modifiers = [];
    }
  }
  if (modifiers.length > 0) yield { chord: modifiers };
}

/** Shift alone does not make a capital of a letter that the keyboard layout lacks. */
function capital(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}
