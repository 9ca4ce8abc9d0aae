/**
 * Pointer and keyboard under any Wayland compositor, as a tablet and a keyboard made with uinput. Wayland tells a
 * program nothing about the pointer or other windows. The monitors and the overlay come from XWayland.
 */
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Capture, Receiver } from "../desktop/capture.ts";
import { Closing } from "../desktop/closing.ts";
import type { Button, Control, DesktopAddress, InputDriver, Overlay, ProgramWindow } from "../desktop/driver.ts";
import { boundsOf, centreOf, type Point, type Rect } from "../desktop/geometry.ts";
import { LINUX_CODES } from "../desktop/key_codes.ts";
import type { Key } from "../desktop/keys.ts";
import { wait } from "../wait.ts";
import { X11Input } from "../x11/input.ts";
import { EvdevCapture } from "./capture.ts";
import { AXIS_X, AXIS_Y, BUTTON_CODES, EV_ABS, EV_KEY, EV_REL, EV_SYN, KEY_COUNT, REL_WHEEL } from "./kernel.ts";
import type { DeviceFile, InputEvent, Kernel } from "./kernel.ts";
import { type Layout, readLayout, systemLayout } from "./layout.ts";
import { AXIS_STEPS, codesFrom, createDevice } from "./uinput.ts";

/** The compositor misses what a new device sends before it has been noticed. */
const NOTICING_MS = 300;
/** A reader's queue in the kernel holds few events. */
const KEY_GAP_MS = 2;
/** libinput takes a button that changes within 25 ms for a bouncing contact, and would drop half of a double click. */
const BUTTON_GAP_MS = 30;

export class WaylandInput implements InputDriver {
  readonly seesPointer = false;
  readonly #closing = new Closing();
  readonly closed = this.#closing.closed;
  #keyboard!: DeviceFile;
  #tablet!: DeviceFile;
  #layout!: Layout;
  #xwayland: X11Input | undefined;
  #monitors: Rect[] = [];
  #pointer: Point | undefined;
  #sent: Promise<unknown> = Promise.resolve();

  static async open(kernel: Kernel, address: DesktopAddress): Promise<WaylandInput> {
    const input = new WaylandInput(kernel);
    try {
      await input.#open(address);
      return input;
    } catch (error) {
      input.close();
      throw error;
    }
  }

  private constructor(private readonly kernel: Kernel) {}

  monitors(): Promise<Rect[]> {
    return this.#closing.ask(async () => this.#monitors = await this.#xwayland?.monitors() ?? this.#monitors);
  }

  pointer(): Promise<Point> {
    return this.#closing.ask(() => this.#sent.then(() => this.#pointer ?? centreOf(this.#monitors[0]!)));
  }

  /** The compositor spreads a tablet over all monitors. */
  moveTo(point: Point): void {
    this.#pointer = point;
    const { x, y, width, height } = boundsOf(this.#monitors);
    const scaled = (offset: number, size: number): number => Math.floor((offset + 0.5) * AXIS_STEPS / size);
    this.#send(this.#tablet, 0, [EV_ABS, AXIS_X, scaled(point.x - x, width)], [
      EV_ABS,
      AXIS_Y,
      scaled(point.y - y, height),
    ]);
  }

  scroll(direction: 1 | -1): void {
    this.#send(this.#tablet, KEY_GAP_MS, [EV_REL, REL_WHEEL, -direction]);
  }

  async controlsFor(key: Key | Button): Promise<Control[]> {
    // Keeping in step with the sending lets a long text be cancelled.
    await this.settle();
    if (typeof key === "string") return [String({ ...LINUX_CODES, ...BUTTON_CODES }[key])];
    const keys = this.#layout.keys.get(key.character);
    if (keys) return keys.map(String);
    throw new Refusal(
      `The layout ${this.#layout.name} has no key for ${quoted(key.character)}, and Wayland takes only keys.`,
    );
  }

  set(control: Control, down: boolean): void {
    const event = [EV_KEY, Number(control), Number(down)] as const;
    if (Number(control) < KEY_COUNT) this.#send(this.#keyboard, KEY_GAP_MS, event);
    else this.#send(this.#tablet, BUTTON_GAP_MS, event);
  }

  settle(): Promise<void> {
    return this.#closing.ask(async () => void await this.#sent);
  }

  async overlay(): Promise<Overlay> {
    if (!this.#xwayland) throw new Refusal("Drawing on the screen needs XWayland. Unset ABLEMESH_SCREEN_SIZE.");
    return await this.#xwayland.overlay();
  }

  capture(receive: Receiver): Promise<Capture> {
    return this.#closing.ask(() => {
      const capture = new EvdevCapture(this.kernel, this.#layout, receive);
      this.closed.then(() => capture.close());
      return capture;
    });
  }

  windows(): Promise<ProgramWindow[]> {
    return Promise.reject(new Refusal("Wayland does not let a program move other windows. Log in to an X11 session."));
  }

  close(reason?: string): void {
    this.#closing.close(reason);
    for (const part of [this.#keyboard, this.#tablet, this.#xwayland]) part?.close();
  }

  async #open({ display, screenSize, keyboardLayout }: DesktopAddress): Promise<void> {
    this.#keyboard = createDevice(this.kernel, { name: "keyboard", keys: codesFrom(1, KEY_COUNT) });
    this.#tablet = createDevice(this.kernel, {
      name: "pointer",
      keys: Object.values(BUTTON_CODES),
      relative: [REL_WHEEL],
      absolute: [AXIS_X, AXIS_Y],
    });
    this.#layout = readLayout(keyboardLayout ?? systemLayout());
    const [, width, height] = /^\s*([1-9]\d*)\s*x\s*([1-9]\d*)\s*$/i.exec(screenSize ?? "") ?? [];
    if (width) this.#monitors = [{ x: 0, y: 0, width: Number(width), height: Number(height) }];
    else {
      this.#xwayland = screenSize ? undefined : await X11Input.open(display).catch(() => undefined);
      if (!this.#xwayland) {
        throw new Refusal(
          "The size of the screen is unknown. Turn XWayland on, or set ABLEMESH_SCREEN_SIZE=1920x1080.",
        );
      }
      // The devices outlive the session, and would go on typing on the login screen.
      this.#xwayland.closed.then((reason) => this.close(reason));
      await this.monitors();
    }
    await wait(NOTICING_MS);
  }

  #send(device: DeviceFile, gapMs: number, ...events: InputEvent[]): void {
    this.#sent = this.#sent.then(() => {
      if (this.#closing.reason) return;
      if (!device.write([...events, [EV_SYN, 0, 0]])) this.close("Linux no longer takes input from /dev/uinput.");
      return gapMs > 0 ? wait(gapMs) : undefined;
    });
  }
}
