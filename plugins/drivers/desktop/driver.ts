/** What each platform provides, so that plugins can point, click and type on any of them. */
import type { Capture, Receiver } from "./capture.ts";
import type { Drawing } from "./drawing.ts";
import type { Point, Rect } from "./geometry.ts";
import type { Key } from "./keys.ts";

export type Button = "leftButton" | "middleButton" | "rightButton";

/** A physical key or button, named so that the same driver in another process can release it. */
export type Control = string;

/** Calls take effect in their order. Once the desktop has gone they do nothing, and questions are rejected. */
export interface InputDriver {
  /** The primary monitor comes first. */
  monitors(): Promise<Rect[]>;
  pointer(): Promise<Point>;
  /** False where `pointer` can only say where this driver last put it. */
  readonly seesPointer: boolean;
  moveTo(point: Point): void;
  /** One notch: 1 is down the page, -1 is up. */
  scroll(direction: 1 | -1): void;
  /** What to press for a key or button, in order: a capital needs Shift first. One that cannot be had is refused. */
  controlsFor(key: Key | Button): Promise<Control[]>;
  /** Called with the keys of a text before it is typed. */
  prepare?(keys: Key[]): Promise<void>;
  set(control: Control, down: boolean): void;
  /** Resolves when the desktop has taken in all earlier calls. */
  settle(): Promise<void>;
  /**
   * If the window that has the focus has this in its title, gives the focus to the topmost other window. False if it
   * had to and could not. It is absent where the platform cannot do that.
   */
  leaveWindow?(title: string): Promise<boolean>;
  /** This and the next two are refused, with cause and remedy, where the platform does not allow them. */
  overlay(): Promise<Overlay>;
  /** One at a time: plugins use the desktop's `capture`. */
  capture(receive: Receiver): Promise<Capture>;
  /** The topmost comes first. */
  windows(): Promise<ProgramWindow[]>;
  close(): void;
  /** Settles, with the reason, when the desktop has gone or the driver was closed. */
  readonly closed: Promise<string>;
}

/** Something drawn above all windows, which takes neither clicks nor the focus. */
export interface Overlay {
  /** Puts the drawing's origin on a pixel. Showing the same drawing elsewhere is cheap. */
  show(drawing: Drawing, at: Point): void;
  /** Hides the system's own pointer until this overlay closes. It is absent where that cannot be undone after a crash. */
  hidePointer?(): void;
  close(): void;
}

/** A window of any program. Its place and size include its frame. */
export interface ProgramWindow {
  title: string;
  bounds(): Promise<Rect> | Rect;
  moveTo(corner: Point): unknown;
  minimize(): unknown;
  /** Restores it if it is minimized, and gives it the focus. */
  raise(): unknown;
}

/** Which driver to use, and on what. */
export interface DesktopAddress {
  driver: string;
  display: string;
  /** This and the next are for Wayland, which does not say. */
  screenSize?: string;
  keyboardLayout?: string;
}
