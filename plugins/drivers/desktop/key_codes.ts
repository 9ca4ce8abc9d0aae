/** The numbers that systems give to keys. Captured keys are known by Linux's, on every platform. */
import type { NamedKey } from "./keys.ts";

export interface KeyCodes {
  /** From linux/input-event-codes.h. An X11 keycode is 8 more. */
  linux: number;
  /** JNativeHook's, which models hold. */
  model: number;
  /** The virtual-key code, on a US layout. */
  windows: number;
  /** From Carbon's Events.h. */
  mac: number | undefined;
}

const NONE = -1;
const hex = (text: string): number[] => text.split(" ").map((word) => word === "-" ? NONE : parseInt(word, 16));
const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

/** Keys that Linux numbers one after another. Up to F12, models number them the same. */
function run(first: number, windows: number[], mac: string, model?: string): KeyCodes[] {
  const [macs, models] = [hex(mac), model ? hex(model) : []];
  return windows.map((code, n) => ({
    linux: first + n,
    model: models[n] ?? first + n,
    windows: code,
    mac: macs[n] === NONE ? undefined : macs[n],
  }));
}

const KEY_CODES: readonly KeyCodes[] = [
  // The main block, row by row from Escape.
  ...run(1, [0x1b, ...ascii("1234567890"), ...hex("bd bb 08")], "35 12 13 14 15 17 16 1a 1c 19 1d 1b 18 33"),
  ...run(15, [0x09, ...ascii("QWERTYUIOP"), ...hex("db dd 0d")], "30 0c 0d 0e 0f 11 10 20 22 1f 23 21 1e 24"),
  ...run(29, [0xa2, ...ascii("ASDFGHJKL"), ...hex("ba de c0")], "3b 00 01 02 03 05 04 26 28 25 29 27 32"),
  ...run(42, [0xa0, 0xdc, ...ascii("ZXCVBNM"), ...hex("bc be bf a1")], "38 2a 06 07 08 09 0b 2d 2e 2b 2f 2c 3c"),
  // Keypad *, Alt, Space, Caps Lock, F1 to F10, Num Lock, Scroll Lock.
  ...run(55, hex("6a a4 20 14 70 71 72 73 74 75 76 77 78 79 90 91"), "43 3a 31 39 7a 78 63 76 60 61 62 64 65 6d 47 -"),
  // The keypad from 7.
  ...run(71, hex("67 68 69 6d 64 65 66 6b 61 62 63 60 6e"), "59 5b 5c 4e 56 57 58 45 53 54 55 52 41"),
  // The extra key of European keyboards, F11, F12.
  ...run(86, hex("e2 7a 7b"), "0a 67 6f"),
  // Keypad Enter, right Ctrl, keypad /, Print, right Alt.
  ...run(96, hex("0d a3 6f 2c a5"), "4c 3e 4b - 3d", "e1c e1d e35 e37 e38"),
  // Home, Up, Page Up, Left, Right, End, Down, Page Down, Insert, Delete.
  ...run(
    102,
    hex("24 26 21 25 27 23 28 22 2d 2e"),
    "73 7e 74 7b 7c 77 7d 79 72 75",
    "e47 e048 e49 e04b e04d e4f e050 e51 e52 e53",
  ),
  // Mute, softer, louder; Pause; both Windows keys and Menu; next, play, previous, stop; F13 to F24.
  ...run(113, hex("ad ae af"), "4a 49 48", "e020 e02e e030"),
  ...run(119, hex("13"), "-", "e45"),
  ...run(125, hex("5b 5c 5d"), "37 36 6e", "e5b e5c e5d"),
  ...run(163, hex("b0 b3 b1 b2"), "- - - -", "e019 e022 e010 e024"),
  ...run(
    183,
    hex("7c 7d 7e 7f 80 81 82 83 84 85 86 87"),
    "69 6b 71 6a 40 4f 50 5a - - - -",
    "5b 5c 5d 63 64 65 66 67 68 69 6a 6b",
  ),
];

/** The key that a system gives this number. */
export function keyWith(system: keyof KeyCodes, code: number): KeyCodes | undefined {
  return KEY_CODES.find((key) => key[system] === code);
}

export const LINUX_CODES: Record<NamedKey, number> = {
  ...Object.fromEntries(Array.from({ length: 10 }, (_, n) => [`f${n + 1}`, 59 + n])) as Record<NamedKey, number>,
  f11: 87,
  f12: 88,
  shift: 42,
  rightShift: 54,
  ctrl: 29,
  rightCtrl: 97,
  alt: 56,
  altGr: 100,
  meta: 125,
  rightMeta: 126,
  escape: 1,
  backspace: 14,
  tab: 15,
  enter: 28,
  print: 99,
  home: 102,
  up: 103,
  pageUp: 104,
  left: 105,
  right: 106,
  end: 107,
  down: 108,
  pageDown: 109,
  insert: 110,
  delete: 111,
  pause: 119,
};

/** The codes of a key that has a name. */
export function codesOf(key: NamedKey): KeyCodes {
  return keyWith("linux", LINUX_CODES[key])!;
}

/** The code that Windows would give a captured key. A letter has that of its capital, wherever the layout puts it. */
export function virtualKey({ code, character }: { code: number; character?: string }): number | undefined {
  if (character && /^[a-z]$/i.test(character)) return character.toUpperCase().charCodeAt(0);
  // What a layout has in the place of the US layout's letters need not be one.
  if (character && /^[,;]$/.test(character)) return character === "," ? 0xbc : 0xba;
  return keyWith("linux", code)?.windows;
}
