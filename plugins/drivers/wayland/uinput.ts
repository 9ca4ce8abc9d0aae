/** Input devices that this process makes up. The kernel releases their keys and removes them when it ends. */
import { Refusal } from "../../../models/refusal.ts";
import { type DeviceFile, EV_ABS, EV_KEY, EV_REL, type Kernel } from "./kernel.ts";

// From linux/uinput.h.
const [UI_DEV_CREATE, UI_DEV_SETUP, UI_ABS_SETUP] = [0x5501, 0x405c5503, 0x401c5504];
const [UI_SET_EVBIT, BUS_VIRTUAL] = [0x40045564, 6];

/** Begins the name of each of our devices. */
export const OWN_NAME = "Ablemesh";
/** Absolute axes go from 0 to one less than this. */
export const AXIS_STEPS = 65536;

export interface DeviceShape {
  name: string;
  keys: number[];
  relative?: number[];
  absolute?: number[];
}

export function createDevice(kernel: Kernel, { name, keys, relative = [], absolute = [] }: DeviceShape): DeviceFile {
  const file = kernel.open("/dev/uinput", "write");
  if (!file) {
    throw new Refusal(
      "Under Wayland, Ablemesh needs /dev/uinput, which is missing or forbidden. Load the uinput module and give " +
        "this user access (docs/mouse-and-keyboard.md), or log in to an X11 session.",
    );
  }
  const setup = new Uint8Array(92).fill(BUS_VIRTUAL, 0, 1);
  setup.set(new TextEncoder().encode(`${OWN_NAME} ${name}`), 8);
  // The requests that allow a key, a relative axis and an absolute axis follow UI_SET_EVBIT in the order of the types.
  const allow = (type: number, codes: number[]): boolean =>
    codes.length === 0 ||
    (file.ioctl(UI_SET_EVBIT, type) && codes.every((code) => file.ioctl(UI_SET_EVBIT + type, code)));
  const range = (axis: number): boolean =>
    file.ioctl(UI_ABS_SETUP, new Uint8Array(Int32Array.of(axis, 0, 0, AXIS_STEPS - 1, 0, 0, 0).buffer));
  const made = allow(EV_KEY, keys) && allow(EV_REL, relative) && allow(EV_ABS, absolute) && absolute.every(range) &&
    file.ioctl(UI_DEV_SETUP, setup) && file.ioctl(UI_DEV_CREATE, 0);
  if (made) return file;
  file.close();
  throw new Refusal("Linux would not make an input device. It must be version 4.5 or newer.");
}

/** The numbers from `first` up to, but without, `end`. */
export function codesFrom(first: number, end: number): number[] {
  return Array.from({ length: end - first }, (_, n) => first + n);
}
