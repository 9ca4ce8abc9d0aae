/** Pointer and keyboard on X11, through the XTEST extension. */
import { Refusal } from "../../../models/refusal.ts";
import type { Capture, Receiver } from "../desktop/capture.ts";
import type { Button, Control, InputDriver, Overlay, ProgramWindow } from "../desktop/driver.ts";
import type { Point, Rect } from "../desktop/geometry.ts";
import type { Key } from "../desktop/keys.ts";
import { X11Capture } from "./capture.ts";
import { XConnection } from "./connection.ts";
import { leaveWindow } from "./focus.ts";
import { Keymap } from "./keymap.ts";
import { X11Overlay } from "./overlay.ts";
import type { Xinerama, Xkb, XTest } from "./protocol.ts";
import { programWindows } from "./windows.ts";

const [KEY_PRESS, KEY_RELEASE, BUTTON_PRESS, BUTTON_RELEASE, MOTION] = [2, 3, 4, 5, 6];
const BUTTONS: Record<Button, number> = { leftButton: 1, middleButton: 2, rightButton: 3 };
const [SCROLL_UP, SCROLL_DOWN] = [4, 5];

export class X11Input implements InputDriver {
  readonly closed: Promise<string>;
  readonly seesPointer = true;
  readonly #keymap: Keymap;
  readonly #down = new Set<Control>();
  #capture: X11Capture | undefined;

  static async open(display: string): Promise<X11Input> {
    const connection = await XConnection.open(display);
    const [xtest, xkb, xinerama] = await Promise.all([
      connection.extension("xtest").catch(() => undefined),
      connection.extension("xkb").catch(() => undefined),
      connection.extension("xinerama").catch(() => undefined),
    ]);
    if (xtest && xkb) return new X11Input(connection, xtest, xkb, xinerama);
    connection.close();
    throw new Refusal(`The X display "${display}" lacks the XTEST or XKEYBOARD extension. Turn both on in its server.`);
  }

  private constructor(
    readonly connection: XConnection,
    private readonly xtest: XTest,
    xkb: Xkb,
    private readonly xinerama: Xinerama | undefined,
  ) {
    this.closed = connection.closed;
    this.#keymap = new Keymap(connection, xkb, (keycode) => this.#down.has(`k${keycode}`));
    // Some window managers grab the server while a window is dragged, and only our release can end that drag.
    xtest.GrabControl(true);
  }

  leaveWindow(title: string): Promise<boolean> {
    return leaveWindow(this.connection, title);
  }

  async monitors(): Promise<Rect[]> {
    const { connection, xinerama } = this;
    // The server answers this from RandR, with the primary monitor first.
    const monitors = xinerama ? await connection.ask<Rect[]>((reply) => xinerama.QueryScreens(reply)) : [];
    if (monitors.length > 0) return monitors;
    const { width, height } = await connection.ask<Omit<Rect, "x" | "y">>((reply) =>
      connection.client.GetGeometry(connection.root, reply)
    );
    return [{ x: 0, y: 0, width, height }];
  }

  async pointer(): Promise<Point> {
    const { connection } = this;
    const { rootX, rootY } = await connection.ask<{ rootX: number; rootY: number }>((reply) =>
      connection.client.QueryPointer(connection.root, reply)
    );
    return { x: rootX, y: rootY };
  }

  moveTo({ x, y }: Point): void {
    this.#fake(MOTION, 0, x, y);
    this.connection.flush();
  }

  scroll(direction: 1 | -1): void {
    const button = direction > 0 ? SCROLL_DOWN : SCROLL_UP;
    this.#fake(BUTTON_PRESS, button);
    this.#fake(BUTTON_RELEASE, button);
  }

  async controlsFor(key: Key | Button): Promise<Control[]> {
    if (typeof key === "string" && key in BUTTONS) {
      // The buttons may be swapped for a left-handed person, and a left click must still be the primary one.
      const mapping = await this.connection.ask<number[]>((reply) => this.connection.client.GetPointerMapping(reply));
      return [`b${mapping.indexOf(BUTTONS[key as Button]) + 1 || BUTTONS[key as Button]}`];
    }
    this.#claimLayout();
    return (await this.#keymap.keycodesFor(key as Key)).map((keycode) => `k${keycode}`);
  }

  prepare(keys: Key[]): Promise<void> {
    this.#claimLayout();
    return this.#keymap.prepare(keys);
  }

  set(control: Control, down: boolean): void {
    if (down) this.#down.add(control);
    else this.#down.delete(control);
    const [press, release] = control[0] === "k" ? [KEY_PRESS, KEY_RELEASE] : [BUTTON_PRESS, BUTTON_RELEASE];
    this.#fake(down ? press : release, Number(control.slice(1)));
  }

  settle(): Promise<void> {
    return this.connection.settle();
  }

  overlay(): Promise<Overlay> {
    return X11Overlay.open(this.connection);
  }

  async capture(receive: Receiver): Promise<Capture> {
    return this.#capture = await X11Capture.open(this.connection, receive);
  }

  windows(): Promise<ProgramWindow[]> {
    return programWindows(this.connection);
  }

  close(): void {
    this.connection.close();
  }

  /** The server reports the layout of the keyboard that was used last. Releasing a key that is up makes that ours. */
  #claimLayout(): void {
    this.#fake(KEY_RELEASE, this.connection.display.min_keycode);
  }

  #fake(type: number, detail: number, x = 0, y = 0): void {
    if (!this.connection.isOpen) return;
    const request = (): void => this.xtest.FakeInput(type, detail, 0, this.connection.root, x, y);
    if (this.#capture) this.#capture.inject(type, detail, request);
    else request();
    // At the end of the turn a click could be stale. At once, a crash could come between a press and its release.
    queueMicrotask(() => this.connection.flush());
  }
}
