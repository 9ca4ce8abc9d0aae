/**
 * Capture under Wayland, from the kernel's event devices. The kernel can only give a whole device to one reader, so to
 * swallow a key we take its device and pass everything else on through a device of our own.
 */
import { Refusal } from "../../../models/refusal.ts";
import { type Capture, NO_SWALLOWING, type Receiver, type Swallowing } from "../desktop/capture.ts";
import type { Button } from "../desktop/driver.ts";
import { AXIS_X, AXIS_Y, BUTTON_CODES, EV_ABS, EV_KEY, EV_REL, EV_SYN, KEY_COUNT, REL_WHEEL } from "./kernel.ts";
import { askDevice, bitsOf, CAN_REPORT, KEYS_DOWN, NAME } from "./kernel.ts";
import type { DeviceFile, InputEvent, Kernel } from "./kernel.ts";
import type { Layout } from "./layout.ts";
import { codesFrom, createDevice, OWN_NAME } from "./uinput.ts";

const EVIOCGRAB = 0x40044590;
const [REPEAT, REL_COUNT, LAST_MOUSE_BUTTON] = [2, 13, 0x117];
const SCAN_MS = 1000;

interface Device {
  file: DeviceFile;
  keys: Set<number>;
  isMouse: boolean;
  /** Touchpads, tablets and gamepads cannot be passed on, so they are never taken. */
  isAbsolute: boolean;
  grabbed: boolean;
  /** What is down, and whether its press was passed on. */
  held: Map<number, boolean>;
  frame: InputEvent[];
}

export class EvdevCapture implements Capture {
  readonly #devices = new Map<string, Device>();
  readonly #characters = new Map<number, string>();
  readonly #scanning: ReturnType<typeof setInterval>;
  readonly #relay: DeviceFile;
  #swallowing = NO_SWALLOWING;
  #closed = false;

  constructor(private readonly kernel: Kernel, layout: Layout, private readonly receive: Receiver) {
    for (const [character, keys] of layout.keys) if (keys.length === 1) this.#characters.set(keys[0]!, character);
    const keys = [...codesFrom(1, KEY_COUNT), ...codesFrom(BUTTON_CODES.leftButton, LAST_MOUSE_BUTTON + 1)];
    this.#relay = createDevice(kernel, { name: "relay", keys, relative: codesFrom(0, REL_COUNT) });
    this.#scanning = setInterval(() => this.#scan(), SCAN_MS);
    if (this.#scan()) return;
    this.close();
    throw new Refusal(
      "Under Wayland, capturing needs to read /dev/input. Add this user to the group input and log in again.",
    );
  }

  swallow(what: Swallowing): Promise<void> {
    this.#swallowing = what;
    if ([...this.#devices.values()].filter((device) => !this.#regrab(device)).length === 0) return Promise.resolve();
    return Promise.reject(
      new Refusal("Another program has taken the keyboard or mouse, so input is not blocked. Close it."),
    );
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#scanning);
    for (const { file, grabbed } of this.#devices.values()) {
      if (grabbed) file.ioctl(EVIOCGRAB, 0);
      file.close();
    }
    this.#devices.clear();
    this.#relay.close();
  }

  /** Opens what has been plugged in. False if no device at all may be read. */
  #scan(): boolean {
    let readable = false;
    for (const path of this.kernel.eventDevices().filter((path) => !this.#devices.has(path))) {
      const file = this.kernel.open(path, "read");
      if (!file) continue;
      readable = true;
      const keys = bitsOf(askDevice(file, CAN_REPORT + EV_KEY));
      const isOwn = new TextDecoder().decode(askDevice(file, NAME)).startsWith(OWN_NAME);
      const isMouse = keys.has(BUTTON_CODES.leftButton);
      const isAbsolute = bitsOf(askDevice(file, CAN_REPORT + EV_ABS)).has(AXIS_X);
      // Closing an event device blocks for milliseconds, so those that we ignore stay open too.
      const ignored = isOwn || !(isMouse || [...keys].some((key) => key < KEY_COUNT));
      const traits = ignored ? { keys: new Set<number>(), isMouse: false } : { keys, isMouse };
      const device: Device = { file, ...traits, isAbsolute, grabbed: false, held: new Map(), frame: [] };
      this.#devices.set(path, device);
      this.#regrab(device);
      this.#follow(path, device);
    }
    return readable;
  }

  async #follow(path: string, device: Device): Promise<void> {
    for (let events; (events = await device.file.read()) && !this.#closed;) {
      if (device.keys.size > 0) { for (const event of events) this.#take(device, event); }
    }
    if (this.#closed) return;
    for (const code of device.held.keys()) this.#take(device, [EV_KEY, code, 0]);
    this.#take(device, [EV_SYN, 0, 0]);
    device.file.close();
    this.#devices.delete(path);
  }

  #take(device: Device, event: InputEvent): void {
    const [type, code, value] = event;
    if (type === EV_KEY && value !== REPEAT) {
      const passes = value ? !this.#swallows(code) : device.held.get(code) ?? false;
      if (value) device.held.set(code, passes);
      else device.held.delete(code);
      if (passes) device.frame.push(event);
      const button = Object.entries(BUTTON_CODES).find(([, number]) => number === code)?.[0] as Button | undefined;
      if (button) this.receive({ kind: "button", button, down: value === 1 });
      if (code < KEY_COUNT) {
        this.receive({ kind: "key", code, down: value === 1, character: this.#characters.get(code) });
      }
    } else if (type === EV_REL) {
      device.frame.push(event);
      if (code === REL_WHEEL) this.receive({ kind: "wheel", direction: value > 0 ? -1 : 1 });
    } else if (type === EV_SYN) this.#endFrame(device);
  }

  #endFrame(device: Device): void {
    const frame = device.frame.splice(0);
    const swallowed = device.grabbed && this.#swallowing.mouse;
    const [x, y] = [AXIS_X, AXIS_Y].map((axis) =>
      frame.find(([type, code]) => type === EV_REL && code === axis)?.[2] ?? 0
    );
    const passed = frame.filter(([type]) => type === EV_KEY || !swallowed);
    if (device.grabbed && passed.length > 0) this.#relay.write([...passed, [EV_SYN, 0, 0]]);
    if (x || y) this.receive(swallowed ? { kind: "step", x: x!, y: y! } : { kind: "move" });
    if (device.held.size === 0) this.#regrab(device);
  }

  #swallows(code: number): boolean {
    const { keys, mouse } = this.#swallowing;
    return code < KEY_COUNT ? keys === "all" || keys.includes(code) : mouse;
  }

  /** Takes or gives back the device. False if it is wanted and another program has it. */
  #regrab(device: Device): boolean {
    const { keys, mouse } = this.#swallowing;
    const hasKey = keys === "all"
      ? [...device.keys].some((key) => key < KEY_COUNT)
      : keys.some((key) => device.keys.has(key));
    const wanted = !device.isAbsolute && (hasKey || (mouse && device.isMouse));
    if (wanted === device.grabbed) return true;
    // A press and its release must reach the compositor by the same way, so this waits until nothing is down.
    if (device.held.size > 0 || askDevice(device.file, KEYS_DOWN).some(Boolean)) return true;
    if (!device.file.ioctl(EVIOCGRAB, Number(wanted))) return !wanted;
    device.grabbed = wanted;
    return true;
  }
}
