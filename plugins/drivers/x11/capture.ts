/**
 * Capture on X11. XInput 2's raw events report each device whatever has the focus or a grab. Swallowing grabs the
 * physical devices, so programs lose no focus and what we inject still reaches them.
 */
import { Refusal } from "../../../models/refusal.ts";
import { type Capture, NO_SWALLOWING, type Receiver, type Swallowing } from "../desktop/capture.ts";
import type { Button } from "../desktop/driver.ts";
import type { XConnection } from "./connection.ts";
import { ANY_KEYCODE, Grabs } from "./grabs.ts";
import type { XDevice, XEvent, XInput } from "./protocol.ts";

// From X11/extensions/XI2.h. A raw event's type is 11 more than that of its core event.
const [KEY_PRESS, KEY_RELEASE, BUTTON_PRESS, MOTION] = [2, 3, 4, 6];
const [RAW, HIERARCHY_CHANGED, ALL_DEVICES] = [11, 11, 0];
const RAW_EVENTS = 0b11111 << (RAW + KEY_PRESS);
const [SLAVE_POINTER, SLAVE_KEYBOARD, FLOATING] = [3, 4, 5];
const [KEYS, VALUATOR, ABSOLUTE] = [0, 2, 1];
const BUTTONS: Record<number, Button> = { 1: "leftButton", 2: "middleButton", 3: "rightButton" };
const KEYCODE_OFFSET = 8;

/** Programs inject through these, and so do we. */
const isSynthetic = (device: XDevice): boolean => device.name.includes("XTEST");
const hasKeys = (device: XDevice): boolean => device.classes.some(({ type }) => type === KEYS);

export class X11Capture implements Capture {
  readonly #grabs: Grabs;
  readonly #own: { seq: number; type: number; detail: number }[] = [];
  readonly #lastAbsolute = new Map<string, number>();
  readonly #heldButtons = new Map<number, Set<number>>();
  #devices = new Map<number, XDevice>();
  #layout: number[][] = [];
  #swallowing = NO_SWALLOWING;
  /** Each as "device keycode". */
  #grabbedKeys = new Set<string>();
  #grabbedMice = new Set<number>();
  #closed = false;

  static async open(connection: XConnection, receive: Receiver): Promise<X11Capture> {
    const xi = await connection.extension("xinput").catch(() => undefined);
    if (!xi?.xi2) throw new Refusal(`The X display "${connection.name}" lacks XInput 2, so input cannot be captured.`);
    const capture = new X11Capture(connection, xi, receive);
    await Promise.all([capture.#readDevices(), capture.#readLayout()]);
    return capture;
  }

  private constructor(
    private readonly connection: XConnection,
    private readonly xi: XInput,
    private readonly receive: Receiver,
  ) {
    this.#grabs = new Grabs(connection, xi, RAW_EVENTS | 1 << KEY_PRESS);
    connection.client.on("event", this.#onEvent);
    xi.XISelectEvents(connection.root, { deviceId: ALL_DEVICES, mask: RAW_EVENTS | 1 << HIERARCHY_CHANGED });
  }

  async swallow(what: Swallowing): Promise<void> {
    this.#swallowing = what;
    const devices = [...this.#devices.values()];
    const keycodes = what.keys === "all" ? [ANY_KEYCODE] : what.keys.map((code) => code + KEYCODE_OFFSET);
    const keys = new Set(devices.filter(hasKeys).flatMap(({ deviceId }) => keycodes.map((k) => `${deviceId} ${k}`)));
    const isMouse = (device: XDevice): boolean => device.use === SLAVE_POINTER && !isSynthetic(device);
    // Grabbing a mouse while programs see its button down would leave that button down for them.
    const isFree = (id: number): boolean => this.#grabbedMice.has(id) || !this.#heldButtons.get(id)?.size;
    const mice = new Set(what.mouse ? devices.filter(isMouse).map(({ deviceId }) => deviceId).filter(isFree) : []);
    const parts = (grab: string) => grab.split(" ").map(Number) as [number, number];
    for (const grab of this.#grabbedKeys.difference(keys)) this.#grabs.releaseKey(...parts(grab));
    for (const mouse of this.#grabbedMice.difference(mice)) this.#grabs.releaseDevice(mouse);
    [this.#grabbedKeys, this.#grabbedMice] = [keys, mice];
    const results = await Promise.all([
      ...[...keys].map((grab) => this.#grabs.key(...parts(grab))),
      ...[...mice].map((mouse) => this.#grabs.device(mouse)),
      this.connection.settle(),
    ]);
    if (results.includes(false)) {
      throw new Refusal("Another program has taken the keyboard or mouse, so input is not blocked. Close it.");
    }
  }

  /** Runs `request`, which injects one event, so that the event is neither reported nor swallowed. */
  inject(type: number, detail: number, request: () => void): void {
    const keycode = this.#swallowing.keys === "all" ? ANY_KEYCODE : detail;
    const devices = type <= KEY_RELEASE && this.#grabbedKeys.size > 0 ? [...this.#devices.values()] : [];
    const inTheWay = devices.filter(isSynthetic).filter(hasKeys).map(({ deviceId }) => deviceId);
    const grabbed = inTheWay.filter((device) => this.#grabbedKeys.has(`${device} ${keycode}`));
    for (const device of grabbed) this.#grabs.releaseKey(device, keycode);
    for (const device of inTheWay) this.#grabs.releaseDevice(device);
    request();
    // An event carries the number of the last request that the server took from us: for ours, the one that caused it.
    if (!this.#closed) this.#own.push({ seq: this.connection.client.seq_num & 0xffff, type, detail });
    for (const device of grabbed) this.#grabs.key(device, keycode);
  }

  close(): void {
    this.#closed = true;
    this.connection.client.off("event", this.#onEvent);
    if (!this.connection.isOpen) return;
    this.swallow(NO_SWALLOWING).catch(() => {});
    this.xi.XISelectEvents(this.connection.root, { deviceId: ALL_DEVICES, mask: 0 });
  }

  readonly #onEvent = (event: XEvent): void => {
    if (event.name === "MappingNotify") this.#readLayout().catch(() => {});
    if (event.extension !== this.xi.majorOpcode) return;
    if (event.evtype === HIERARCHY_CHANGED) {
      this.#readDevices().then(() => this.#renewGrabs(), () => {});
    }
    // Each event comes once from its device and once from the device's master.
    const device = this.#devices.get(event.deviceId!);
    if (!device) return;
    // The grab has swallowed this press. Ending it lets other keys through, and X drops a release that has no press.
    if (event.evtype === KEY_PRESS && !this.#grabbedMice.has(device.deviceId)) {
      this.#grabs.releaseDevice(device.deviceId);
    }
    const [type, detail] = [event.evtype! - RAW, event.detail!];
    if (type < KEY_PRESS || (isSynthetic(device) && this.#isOwn(event.seq! & 0xffff, type, detail))) return;
    if (type === MOTION) this.#onMotion(device, event.valuators!);
    else if (type <= KEY_RELEASE) {
      const keysym = this.#layout[detail - this.connection.display.min_keycode]?.[0] ?? 0;
      const character = keysym >= 0x20 && keysym < 0x100 ? String.fromCharCode(keysym) : undefined;
      this.receive({ kind: "key", code: detail - KEYCODE_OFFSET, down: type === KEY_PRESS, character });
    } else this.#onButton(device, detail, type === BUTTON_PRESS);
  };

  #renewGrabs(): void {
    if (!this.#closed) this.swallow(this.#swallowing).catch(() => {});
  }

  #onButton(device: XDevice, button: number, down: boolean): void {
    const held = this.#heldButtons.get(device.deviceId) ?? new Set();
    this.#heldButtons.set(device.deviceId, held);
    if (down) held.add(button);
    else held.delete(button);
    const awaitsGrab = this.#swallowing.mouse && !isSynthetic(device) && !this.#grabbedMice.has(device.deviceId);
    if (awaitsGrab && held.size === 0) this.#renewGrabs();
    if (BUTTONS[button]) this.receive({ kind: "button", button: BUTTONS[button], down });
    else if (down && button <= 5) this.receive({ kind: "wheel", direction: button === 5 ? 1 : -1 });
  }

  #isOwn(seq: number, type: number, detail: number): boolean {
    const index = this.#own.findIndex((own) => own.seq === seq && own.type === type && own.detail === detail);
    this.#own.splice(0, index + 1);
    return index >= 0;
  }

  #onMotion(device: XDevice, values: Record<number, number>): void {
    // Further axes are wheels.
    if (values[0] === undefined && values[1] === undefined) return;
    if (!this.#grabbedMice.has(device.deviceId)) return this.receive({ kind: "move" });
    const step = (number: number, pixels: number): number => {
      const [value, name] = [values[number], `${device.deviceId} ${number}`];
      const axis = device.classes.find((entry) => entry.type === VALUATOR && entry.number === number);
      if (value === undefined || axis?.mode !== ABSOLUTE) return value ?? 0;
      const last = this.#lastAbsolute.get(name) ?? value;
      this.#lastAbsolute.set(name, value);
      return (value - last) * (axis.max > axis.min ? pixels / (axis.max - axis.min) : 1);
    };
    const { pixel_width, pixel_height } = this.connection.screen;
    this.receive({ kind: "step", x: step(0, pixel_width), y: step(1, pixel_height) });
  }

  async #readDevices(): Promise<void> {
    const all = await this.connection.ask<XDevice[]>((reply) => this.xi.XIQueryDevice(ALL_DEVICES, reply));
    // A device floats while it is grabbed, by us or by another host.
    const attached = (device: XDevice): XDevice =>
      device.use !== FLOATING ? device : this.#devices.get(device.deviceId) ?? {
        ...device,
        use: device.classes.some(({ type }) => type === VALUATOR) ? SLAVE_POINTER : SLAVE_KEYBOARD,
      };
    const slaves = all.filter(({ use, enabled }) => use >= SLAVE_POINTER && enabled).map(attached);
    this.#devices = new Map(slaves.map((device) => [device.deviceId, device]));
  }

  async #readLayout(): Promise<void> {
    const { min_keycode: first, max_keycode: last, client } = this.connection.display;
    this.#layout = await this.connection.ask((reply) => client.GetKeyboardMapping(first, last - first + 1, reply));
  }
}
