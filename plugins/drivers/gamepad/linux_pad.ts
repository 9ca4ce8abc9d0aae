/** A pad that one of Linux's own drivers serves. Wired Xbox pads are no HID devices, and appear only here. */
import { readdirSync } from "node:fs";
import { clamp } from "../../../models/numbers.ts";
import type { Services } from "../../sdk/context.ts";
import { bitsWhere } from "../bits.ts";
import { askDevice, bitsOf, CAN_REPORT, EV_ABS, EV_KEY, EV_SYN, KEYS_DOWN, NAME } from "../wayland/kernel.ts";
import { type DeviceFile, type InputEvent, type Kernel, linuxKernel } from "../wayland/kernel.ts";
import { hatOf, MOST_BUTTONS, type PadEvents, type PadState } from "./pad.ts";

// From linux/input-event-codes.h and linux/input.h.
const [X, Y, Z, RX, RY, RZ, THROTTLE, RUDDER, HAT_X, HAT_Y] = [0, 1, 2, 3, 4, 5, 6, 7, 0x10, 0x11];
const [BTN_JOYSTICK, BTN_GAMEPAD, BTN_DIGI] = [0x120, 0x130, 0x140];
const [SYN_DROPPED, AXIS_INFO] = [3, 0x40];
const SEARCH_MS = 1000;

/** The event devices that Linux takes for joysticks. */
function joystickPaths(): string[] {
  const within = (folder: string, pattern: RegExp): string[] => {
    try {
      return readdirSync(folder).filter((name) => pattern.test(name)).sort();
    } catch {
      return [];
    }
  };
  return within("/sys/class/input", /^js\d/)
    .flatMap((name) => within(`/sys/class/input/${name}/device`, /^event\d/)).map((name) => `/dev/input/${name}`);
}

class EventPad {
  readonly name: string;
  readonly #buttons: number[];
  readonly #axes = new Map<number, { value: number; min: number; max: number }>();
  #down = new Set<number>();

  constructor(readonly file: DeviceFile) {
    this.name = new TextDecoder().decode(askDevice(file, NAME)).split("\0")[0]!;
    this.#buttons = [...bitsOf(askDevice(file, CAN_REPORT + EV_KEY))].filter((code) => code >= BTN_JOYSTICK);
    this.#readAll();
  }

  /** Linux also takes accelerometers and the mice of virtual machines for joysticks. */
  get isPad(): boolean {
    return this.#buttons.some((code) => code < BTN_DIGI);
  }

  /** True at the end of a set of changes. */
  take([type, code, value]: InputEvent): boolean {
    if (type === EV_SYN && code === SYN_DROPPED) this.#readAll();
    if (type === EV_ABS && this.#axes.has(code)) this.#axes.get(code)!.value = value;
    if (type === EV_KEY) this.#down[value ? "add" : "delete"](code);
    return type === EV_SYN;
  }

  get state(): PadState {
    const fraction = (code: number): number | undefined => {
      const axis = this.#axes.get(code);
      return axis && clamp((axis.value - axis.min) / (axis.max - axis.min), 0, 1);
    };
    // A gamepad's right stick is RX and RY, where it has them.
    const further = this.#buttons.includes(BTN_GAMEPAD) ? [RX, RY, Z, RZ] : [Z, RZ, RY, RX, THROTTLE, RUDDER];
    const [across, down = 0] = [HAT_X, HAT_Y].map((code) => this.#axes.get(code)?.value);
    return {
      axes: [X, Y, ...further.filter((code) => this.#axes.has(code)).slice(0, 4)].map(fraction),
      hat: across === undefined ? undefined : hatOf(down < 0, down > 0, across < 0, across > 0),
      buttons: bitsWhere(MOST_BUTTONS, (n) => this.#down.has(this.#buttons[n] ?? -1)),
    };
  }

  #readAll(): void {
    this.#down = bitsOf(askDevice(this.file, KEYS_DOWN));
    for (const code of bitsOf(askDevice(this.file, CAN_REPORT + EV_ABS))) {
      const [value = 0, min = 0, max = 0] = new Int32Array(askDevice(this.file, AXIS_INFO + code, 24).buffer);
      if (max > min) this.#axes.set(code, { value, min, max });
    }
  }
}

/** Follows the first pad, and gives a function for its name. Call it in `start`. */
export function followLinuxPad(
  { clock, guard, signal }: Pick<Services, "clock" | "guard" | "signal">,
  events: PadEvents,
  { paths = joystickPaths, open = ((path) => linuxKernel().open(path, "read")) as Kernel["open"] } = {},
): () => string | undefined {
  const [onState, onGone] = [guard(events.onState), guard(events.onGone)];
  let pad: EventPad | undefined;
  let others = new Set<string>();

  async function follow(found: EventPad): Promise<void> {
    pad = found;
    onState(found.state, true);
    for (let changes; (changes = await found.file.read()) && !signal.aborted;) {
      // Linux lets go of the buttons of a pad that is unplugged, and marks the end of those changes with a 1.
      for (const change of changes) if (found.take(change)) onState(found.state, change[2] === 1);
    }
    if (!signal.aborted) found.file.close();
    pad = undefined;
    onGone();
  }

  function search(): unknown {
    const present = new Set(pad ? [] : paths());
    others = others.intersection(present);
    for (const path of present.difference(others)) {
      const file = open(path, "read"), found = file && new EventPad(file);
      if (found?.isPad) return follow(found);
      if (file) others.add(path);
      file?.close();
    }
  }

  signal.addEventListener("abort", () => pad?.file.close());
  clock.after(0, search);
  clock.every(SEARCH_MS, search);
  return () => pad?.name;
}
