/** Pointer and keyboard on Windows, through SendInput. */
import { Refusal } from "../../../models/refusal.ts";
import type { Capture, Receiver } from "../desktop/capture.ts";
import { Closing } from "../desktop/closing.ts";
import type { Button, Control, InputDriver, Overlay, ProgramWindow } from "../desktop/driver.ts";
import type { Point, Rect } from "../desktop/geometry.ts";
import { startHook } from "../desktop/hook_thread.ts";
import { codesOf } from "../desktop/key_codes.ts";
import type { Key } from "../desktop/keys.ts";
import { OWN_MARK, type Win32 } from "./api.ts";
import { Win32Overlay } from "./overlay.ts";
import { programWindows, rectOf } from "./windows.ts";

const INPUT_BYTES = 40;
const [INPUT_MOUSE, INPUT_KEYBOARD] = [0, 1];
const [EXTENDED_KEY, KEY_UP, UNICODE] = [1, 2, 4];
const [MOVE_ON_ALL_MONITORS, WHEEL, NOTCH] = [0xc001, 0x800, 120];
/** The flag for going up is twice that for going down. */
const BUTTON_DOWN = { leftButton: 0x02, rightButton: 0x08, middleButton: 0x20 };
const [SM_SWAPBUTTON, SM_VIRTUAL_SCREEN] = [23, [76, 77, 78, 79]];
const [TO_SCAN_CODE, TO_CHARACTER] = [0, 2];
const PER_MONITOR_AWARE_V2 = -4n;
/** Without the flag, programs take these for the keys of the keypad, or for the left Ctrl and Alt. */
const EXTENDED = new Set([0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x28, 0x2c, 0x2d, 0x2e, 0x5b, 0x5c, 0xa3, 0xa5]);

const LOCKED = "Windows takes no input from programs now: the screen is locked, or it shows a permission prompt. " +
  "Unlock or answer it, and run this host in the person's own session, not as a service.";

export class Win32Input implements InputDriver {
  readonly seesPointer = true;
  readonly #closing = new Closing();
  readonly closed = this.#closing.closed;

  constructor(private readonly api: Win32) {
    // Windows otherwise scales coordinates, differently on each monitor.
    api.SetProcessDpiAwarenessContext?.(PER_MONITOR_AWARE_V2);
    if (!api.GetCursorPos(new Int32Array(2))) throw new Refusal(LOCKED);
  }

  monitors(): Promise<Rect[]> {
    return this.#closing.ask(() => {
      const monitors: Rect[] = [];
      const collect = new Deno.UnsafeCallback(
        { parameters: ["pointer", "pointer", "pointer", "isize"], result: "i32" },
        (_monitor, _context, rect) =>
          monitors.push(rectOf(new Int32Array(Deno.UnsafePointerView.getArrayBuffer(rect!, 16)))),
      );
      this.api.EnumDisplayMonitors(null, null, collect.pointer, 0n);
      collect.close();
      if (monitors.length === 0) this.#closing.close("Windows has no monitor. Plug one in.");
      const isPrimary = ({ x, y }: Rect): number => Number(x === 0 && y === 0);
      return monitors.sort((a, b) => isPrimary(b) - isPrimary(a));
    });
  }

  pointer(): Promise<Point> {
    return this.#closing.ask(() => {
      const point = new Int32Array(2);
      if (!this.api.GetCursorPos(point)) this.#closing.close(LOCKED);
      return { x: point[0]!, y: point[1]! };
    });
  }

  moveTo({ x, y }: Point): void {
    const [left, top, width, height] = SM_VIRTUAL_SCREEN.map((metric) => this.api.GetSystemMetrics(metric));
    const scaled = (offset: number, size: number): number => Math.floor((offset + 0.5) * 65536 / size);
    this.#sendMouse(MOVE_ON_ALL_MONITORS, 0, scaled(x - left!, width!), scaled(y - top!, height!));
    // Only SendInput keeps the screen awake, and only this is sure to hit the very pixel.
    if (!this.#closing.reason) this.api.SetCursorPos(x, y);
  }

  scroll(direction: 1 | -1): void {
    this.#sendMouse(WHEEL, -direction * NOTCH);
  }

  controlsFor(key: Key | Button): Promise<Control[]> {
    return this.#closing.ask(() => {
      if (typeof key !== "string") return this.#controlsForCharacter(key.character);
      if (key === "middleButton") return [`b${BUTTON_DOWN[key]}`];
      if (key !== "leftButton" && key !== "rightButton") return [`k${codesOf(key).windows}`];
      // The buttons may be swapped for a left-handed person, and a left click must still be the primary one.
      const isLeft = (key === "leftButton") === !this.api.GetSystemMetrics(SM_SWAPBUTTON);
      return [`b${BUTTON_DOWN[isLeft ? "leftButton" : "rightButton"]}`];
    });
  }

  set(control: Control, down: boolean): void {
    const [code, up] = [Number(control.slice(1)), down ? 0 : KEY_UP];
    if (control[0] === "b") this.#sendMouse(down ? code : 2 * code);
    else if (control[0] === "k") {
      // Games read the scan code.
      const scan = this.api.MapVirtualKeyExW(code, TO_SCAN_CODE, this.#layout());
      this.#sendKey(code, scan & 0xff, up | (EXTENDED.has(code) ? EXTENDED_KEY : 0));
    } else for (const unit of String.fromCodePoint(code).split("")) this.#sendKey(0, unit.charCodeAt(0), up | UNICODE);
  }

  settle(): Promise<void> {
    return this.#closing.ask(() => {});
  }

  overlay(): Promise<Overlay> {
    return this.#closing.ask(() => new Win32Overlay(this.api));
  }

  capture(receive: Receiver): Promise<Capture> {
    return startHook(new URL("./hook_main.ts", import.meta.url), receive, this.closed);
  }

  windows(): Promise<ProgramWindow[]> {
    return this.#closing.ask(() => programWindows(this.api));
  }

  close(): void {
    this.#closing.close();
  }

  /** Shortcuts and games need real keys. The rest goes as Unicode, which no dead key or AltGr can spoil. */
  #controlsForCharacter(character: string): Control[] {
    const layout = this.#layout();
    const found = character.length === 1 ? this.api.VkKeyScanExW(character.charCodeAt(0), layout) : -1;
    const [code, modifiers] = [found & 0xff, found >> 8];
    const isDead = (): boolean => this.api.MapVirtualKeyExW(code, TO_CHARACTER, layout) >= 0x80000000;
    if (modifiers === 0 && !isDead()) return [`k${code}`];
    if (modifiers === 1 && /[\p{Lu}\d]/u.test(character)) return [`k${codesOf("shift").windows}`, `k${code}`];
    return [`u${character.codePointAt(0)}`];
  }

  /** Each program has its own. */
  #layout(): Deno.PointerValue {
    return this.api.GetKeyboardLayout(this.api.GetWindowThreadProcessId(this.api.GetForegroundWindow(), null));
  }

  #sendMouse(flags: number, data = 0, x = 0, y = 0): void {
    const input = new DataView(Int32Array.of(INPUT_MOUSE, 0, x, y, data, flags, 0, 0, 0, 0).buffer);
    input.setBigUint64(32, OWN_MARK, true);
    this.#send(input);
  }

  #sendKey(code: number, scan: number, flags: number): void {
    const input = new DataView(Int32Array.of(INPUT_KEYBOARD, 0, code | scan << 16, flags, 0, 0, 0, 0, 0, 0).buffer);
    input.setBigUint64(24, OWN_MARK, true);
    this.#send(input);
  }

  #send(input: DataView<ArrayBuffer>): void {
    if (!this.#closing.reason && this.api.SendInput(1, input, INPUT_BYTES) !== 1) this.#closing.close(LOCKED);
  }
}
