/** Pointer and keyboard on macOS, through Quartz events. Coordinates are points, as macOS counts them. */
import { Refusal } from "../../../models/refusal.ts";
import type { Capture, Receiver } from "../desktop/capture.ts";
import { Closing } from "../desktop/closing.ts";
import type { Button, Control, InputDriver, Overlay, ProgramWindow } from "../desktop/driver.ts";
import { distance, type Point, type Rect } from "../desktop/geometry.ts";
import { startHook } from "../desktop/hook_thread.ts";
import { codesOf } from "../desktop/key_codes.ts";
import type { Key, NamedKey } from "../desktop/keys.ts";
import { wait } from "../wait.ts";
import { BUTTONS, doubles, EVENT, FIELD, MODIFIER_FLAGS, NOT_ALLOWED, OWN_MARK, type Quartz, textOf } from "./api.ts";

const [HID_TAP, BY_LINES, MOST_MONITORS] = [0, 1, 16];
/** The keycodes up to this one are those of the main block. */
const LAST_CHARACTER_KEY = 0x32;
const [DOUBLE_CLICK_MS, DOUBLE_CLICK_POINTS] = [500, 4];
/** A posted move takes a moment to reach the pointer. */
const UNDER_WAY_MS = 200;
/** macOS drops key events that come all at once. */
const KEY_GAP_MS = 3;

export class MacInput implements InputDriver {
  readonly seesPointer = true;
  readonly #closing = new Closing();
  readonly closed = this.#closing.closed;
  readonly #down = new Set<Control>();
  #moves: { from: Point; to: Point; at: number }[] = [];
  #lastClick = { button: "", point: { x: 0, y: 0 }, at: 0, count: 1 };

  constructor(private readonly api: Quartz) {
    // Without the permission, macOS takes each event and silently drops it.
    if (!api.AXIsProcessTrusted()) throw new Refusal(NOT_ALLOWED);
  }

  monitors(): Promise<Rect[]> {
    return this.#closing.ask(() => {
      const [ids, count] = [new Uint32Array(MOST_MONITORS), new Uint32Array(1)];
      this.api.CGGetActiveDisplayList(MOST_MONITORS, ids, count);
      if (!this.api.AXIsProcessTrusted()) this.#closing.close(NOT_ALLOWED);
      if (count[0] === 0) this.#closing.close("macOS has no monitor that is awake. Wake it.");
      return [...ids.subarray(0, count[0])].map((id) => {
        const [x = 0, y = 0, width = 0, height = 0] = doubles(this.api.CGDisplayBounds(id));
        return { x, y, width, height };
      });
    });
  }

  pointer(): Promise<Point> {
    return this.#closing.ask(() => this.#position());
  }

  moveTo(to: Point): void {
    const from = this.#position();
    this.#moves.push({ from, to, at: performance.now() });
    const held = Object.entries(BUTTONS).find(([name]) => this.#down.has(name))?.[1];
    const event = this.#mouseEvent(held?.dragged ?? EVENT.moved, to, held?.number ?? 0);
    this.#post(event, { [FIELD.deltaX]: to.x - from.x, [FIELD.deltaY]: to.y - from.y });
  }

  scroll(direction: 1 | -1): void {
    this.#post(this.api.CGEventCreateScrollWheelEvent2(null, BY_LINES, 1, -direction, 0, 0));
  }

  controlsFor(key: Key | Button): Promise<Control[]> {
    return this.#closing.ask(async () => {
      if (typeof key === "string" && key in BUTTONS) return [key];
      await wait(KEY_GAP_MS);
      if (typeof key !== "string") return this.#controlsForCharacter(key.character);
      const { mac } = codesOf(key as NamedKey);
      if (mac === undefined) throw new Refusal(`A Mac has no ${key} key.`);
      return [`k${mac}`];
    });
  }

  set(control: Control, down: boolean): void {
    if (down) this.#down.add(control);
    else this.#down.delete(control);
    if (control in BUTTONS) return this.#setButton(control as Button, down);
    const code = Number(control.slice(1));
    const event = this.api.CGEventCreateKeyboardEvent(null, control[0] === "k" ? code : 0, down);
    if (control[0] === "u") {
      const units = Uint16Array.from(String.fromCodePoint(code).split(""), (unit) => unit.charCodeAt(0));
      this.api.CGEventKeyboardSetUnicodeString(event, BigInt(units.length), units);
    }
    this.#post(event);
  }

  settle(): Promise<void> {
    return this.#closing.ask(() => {});
  }

  overlay(): Promise<Overlay> {
    return Promise.reject(new Refusal("Ablemesh cannot draw on the screen of a Mac."));
  }

  capture(receive: Receiver): Promise<Capture> {
    return startHook(new URL("./tap_main.ts", import.meta.url), receive, this.closed);
  }

  windows(): Promise<ProgramWindow[]> {
    return Promise.reject(new Refusal("Ablemesh cannot move the windows of a Mac. Send its shortcuts with Keyboard."));
  }

  close(): void {
    this.#closing.close();
  }

  /** Where the pointer is, or will be once our own moves have arrived. */
  #position(): Point {
    const event = this.api.CGEventCreate(null);
    const [x = 0, y = 0] = doubles(this.api.CGEventGetLocation(event)).map(Math.floor);
    this.api.CFRelease(event);
    this.#moves = this.#moves.filter(({ at }) => performance.now() - at < UNDER_WAY_MS);
    return this.#moves.some(({ from }) => from.x === x && from.y === y) ? this.#moves.at(-1)!.to : { x, y };
  }

  /** Shortcuts and games need real keys. A new key event says what its key gives on the layout in use. */
  #controlsForCharacter(character: string): Control[] {
    for (let code = 0; code <= LAST_CHARACTER_KEY; code++) {
      const event = this.api.CGEventCreateKeyboardEvent(null, code, true);
      const plain = textOf(this.api, event).toLowerCase();
      this.api.CFRelease(event);
      if (plain === character) return [`k${code}`];
      if (/^[A-Z]$/.test(character) && plain === character.toLowerCase()) {
        return [`k${codesOf("shift").mac}`, `k${code}`];
      }
    }
    return [`u${character.codePointAt(0)}`];
  }

  /** It is the sender who must say that a click is the second of a double click. */
  #setButton(button: Button, down: boolean): void {
    const [point, at, last] = [this.#position(), performance.now(), this.#lastClick];
    if (down) {
      const follows = last.button === button && at - last.at < DOUBLE_CLICK_MS &&
        distance(last.point, point) <= DOUBLE_CLICK_POINTS;
      this.#lastClick = { button, point, at, count: follows ? last.count + 1 : 1 };
    }
    const types = BUTTONS[button];
    this.#post(this.#mouseEvent(down ? types.down : types.up, point, types.number), {
      [FIELD.clicks]: this.#lastClick.count,
    });
  }

  #mouseEvent(type: number, { x, y }: Point, button: number): Deno.PointerValue {
    return this.api.CGEventCreateMouseEvent(null, type, Float64Array.of(x, y), button);
  }

  #post(event: Deno.PointerValue, fields: Record<number, number> = {}): void {
    const { api } = this;
    // A modifier counts only if each event carries its flag. Other flags, such as that of the arrow keys, stay.
    const all = Object.values(MODIFIER_FLAGS).reduce((flags, flag) => flags | flag);
    const held = Object.entries(MODIFIER_FLAGS).filter(([code]) => this.#down.has(`k${code}`));
    const others = Number(api.CGEventGetFlags(event) & 0xffffffn) & ~all;
    api.CGEventSetFlags(event, BigInt(held.reduce((flags, [, flag]) => flags | flag, others)));
    for (const [field, value] of Object.entries({ ...fields, [FIELD.userData]: OWN_MARK })) {
      api.CGEventSetIntegerValueField(event, Number(field), BigInt(value));
    }
    if (!this.#closing.reason) api.CGEventPost(HID_TAP, event);
    api.CFRelease(event);
  }
}
