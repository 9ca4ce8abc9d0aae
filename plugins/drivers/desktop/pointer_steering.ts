/** Where a Mouse component wants the pointer, to a fraction of a pixel, in step with whatever else moves it. */
import { clamp } from "../../../models/numbers.ts";
import type { Desktop } from "./desktop.ts";
import { boundsOf, centreOf, type Point } from "./geometry.ts";

/** A maximum of 0 means the edge of the desktop. */
export interface Limits {
  xMin: number;
  xMax: number;
  yMin: number;
  yMax: number;
}

/** Coordinates or steps for one axis or both. */
export type Move = Partial<Point> & { absolute: boolean };

/** A step shorter than this counts as resting. */
const RESTING_PX = 3;

export class PointerSteering {
  #position: Point | undefined;
  /** The pixel that we last put the pointer on, or found it on. */
  #placed: Point | undefined;
  #stable: Partial<Point> = {};
  #fromCentre = false;

  constructor(private readonly limits: Limits) {}

  /** Forgets everything. The next move starts from the centre, or else from wherever the pointer is then. */
  reset(fromCentre: boolean): void {
    this.#position = this.#placed = undefined;
    this.#stable = {};
    this.#fromCentre = fromCentre;
  }

  /** Applies the moves to the pointer, which was just found at `actual`. Returns the new position, if it is one. */
  move(desktop: Desktop, actual: Point, moves: readonly Move[]): Point | undefined {
    const followed = this.#position && actual.x === this.#placed?.x && actual.y === this.#placed.y;
    const before = this.#fromCentre ? undefined : followed ? this.#position : actual;
    let position = before ?? this.#centre(desktop);
    for (const move of moves) {
      const next = { ...position };
      for (const axis of ["x", "y"] as const) {
        const value = move[axis];
        if (value === undefined) continue;
        next[axis] = move.absolute ? value : next[axis] + value;
        if (Math.abs(next[axis] - position[axis]) < RESTING_PX) this.#stable[axis] = next[axis];
      }
      // Without a step the limits stay out of it, so a resting sensor does not drag back a real mouse.
      if (next.x !== position.x || next.y !== position.y || !before) position = this.#confine(desktop, next);
    }
    const isNews = !this.#position || position.x !== before?.x || position.y !== before.y;
    this.#fromCentre = false;
    this.#position = position;
    const samePixel = Math.floor(position.x) === actual.x && Math.floor(position.y) === actual.y;
    this.#placed = samePixel ? actual : desktop.moveTo(position);
    return isNews ? position : undefined;
  }

  /** The move back to where the pointer last rested. */
  toLastStable(): Move {
    return { ...this.#stable, absolute: true };
  }

  #centre(desktop: Desktop): Point {
    const { xMin, xMax, yMin, yMax } = this.limits;
    // The middle of two monitors would be the gap between them.
    const primary = centreOf(desktop.monitors[0]!);
    const middle = (min: number, max: number, auto: number): number => max === 0 ? auto : Math.trunc((min + max) / 2);
    return { x: middle(xMin, xMax, primary.x), y: middle(yMin, yMax, primary.y) };
  }

  #confine(desktop: Desktop, { x, y }: Point): Point {
    const { xMin, xMax, yMin, yMax } = this.limits;
    // On Windows and macOS a monitor left of or above the primary one has negative coordinates.
    const bounds = boundsOf(desktop.monitors);
    const within = (value: number, min: number, max: number, start: number, length: number): number =>
      max === 0 ? clamp(value, min || start, start + length) : clamp(value, min, max);
    return desktop.visible({
      x: within(x, xMin, xMax, bounds.x, bounds.width),
      y: within(y, yMin, yMax, bounds.y, bounds.height),
    });
  }
}
