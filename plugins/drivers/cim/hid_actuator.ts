/** The HID actuator: a USB plug that is a mouse, a tablet, a keyboard and a PlayStation 3 pad to another machine. */
import type { Key } from "../desktop/keys.ts";

export const HID_ACTUATOR = { device: "HID actuator", types: [0x0101] };

export const FEATURE = {
  move: 0x01,
  buttons: 0x02,
  wheel: 0x03,
  position: 0x04,
  keyPress: 0x10,
  keyHold: 0x11,
  keyRelease: 0x12,
  joystick: 0x20,
};

/** Stand-ins in a key string for the two keypad keys, which are in the same place on every layout. */
export const KEYPAD = { plus: "\uE000", minus: "\uE001" };

/** In the order of their bits in a USB keyboard report. */
const MODIFIERS: Key[] = ["ctrl", "shift", "alt", "meta", "rightCtrl", "rightShift", "altGr", "rightMeta"];
const SHIFT = 0x02;

/** Runs of keys with consecutive USB usage ids, each after the id of its first. */
const NAMED: [number, string][] = [
  [0x28, "enter escape backspace tab"],
  [0x3a, "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 print"],
  [0x48, "pause insert home pageUp delete end pageDown right left down up"],
];
/** The same for characters on a US layout: plain, then with Shift. */
const TYPED: [number, string, string][] = [
  [0x04, "abcdefghijklmnopqrstuvwxyz1234567890", "ABCDEFGHIJKLMNOPQRSTUVWXYZ!@#$%^&*()"],
  [0x2c, " -=[]\\", " _+{}|"],
  [0x33, ";'`,./", ':"~<>?'],
  [0x56, KEYPAD.minus + KEYPAD.plus, ""],
];

/** The usage id and the modifier bits of a chord. Undefined if a US keyboard has no such key. */
export function usbChord(chord: Key[]): [usage: number, modifiers: number] | undefined {
  let modifiers = 0;
  for (const key of chord) {
    if (MODIFIERS.includes(key)) {
      modifiers |= 1 << MODIFIERS.indexOf(key);
    } else if (typeof key === "string") {
      const [first, names] = NAMED.find(([, names]) => names.split(" ").includes(key))!;
      return [first + names.split(" ").indexOf(key), modifiers];
    } else {
      for (const [first, plain, shifted] of TYPED) {
        if (plain.includes(key.character)) return [first + plain.indexOf(key.character), modifiers];
        if (shifted.includes(key.character)) return [first + shifted.indexOf(key.character), modifiers | SHIFT];
      }
      return undefined;
    }
  }
  return [0, modifiers];
}
