/** One open desktop, shared by all components of a process. It knows who holds which key or button. */
import type { Cancellation } from "./batch.ts";
import { SharedCapture } from "./capture.ts";
import type { Button, Control, DesktopAddress, InputDriver } from "./driver.ts";
import { distance, monitorAt, nearestIn, type Point, type Rect } from "./geometry.ts";
import { Guardian } from "./guardian.ts";
import { isModifier, type Key } from "./keys.ts";

/** Keys or buttons that go down in order, and up in reverse. */
export type Chord = readonly (Key | Button)[];

/** Monitors come and go, so their layout is asked for again when it is older than this. */
const MONITORS_MS = 1000;

export class Desktop {
  /** How far something other than this process has moved the pointer, as far as `pointer` has seen. */
  foreignTravel = 0;
  /** Where that has last put it. Each such move makes a new object. */
  foreignPointer: Point | undefined;
  /** What is held, and what the desktop is not yet known to have let go of. */
  maybeDown = new Set<Control>();
  readonly capture: SharedCapture;
  readonly #holds = new Map<object, Control[]>();
  readonly #guardian: Guardian;
  #monitorsAt = performance.now();
  #expected: Point | undefined;
  #moves = 0;
  #changes = 0;

  constructor(readonly driver: InputDriver, address: DesktopAddress, public monitors: Rect[]) {
    this.capture = new SharedCapture(driver);
    this.#guardian = new Guardian(address, () => {
      for (const holder of this.#holds.keys()) this.release(holder);
    });
    driver.closed.then(() => this.#guardian.close());
  }

  /** Where the pointer is. It also keeps `monitors` current. */
  async pointer(): Promise<Point> {
    if (performance.now() - this.#monitorsAt > MONITORS_MS) {
      this.#monitorsAt = performance.now();
      this.monitors = await this.driver.monitors();
    }
    const [expected, moves] = [this.#expected, this.#moves];
    const point = await this.driver.pointer();
    if (moves === this.#moves && expected === this.#expected) {
      const travel = expected ? distance(expected, point) : 0;
      this.foreignTravel += travel;
      if (travel > 0) this.foreignPointer = point;
      this.#expected = point;
    }
    return point;
  }

  /** The point itself if a monitor shows it, or else the nearest that one does. */
  visible(point: Point): Point {
    return nearestIn(monitorAt(this.monitors, point), point);
  }

  /** Returns the pixel that the pointer was put on. */
  moveTo(point: Point): Point {
    const { x, y } = this.visible(point);
    this.#moves++;
    this.driver.moveTo(this.#expected = { x: Math.floor(x), y: Math.floor(y) });
    return this.#expected;
  }

  /** Presses and releases. What a component holds stays held. Nothing happens once it is cancelled. */
  async tap(chord: Chord, cancelled: Cancellation): Promise<void> {
    const controls = await this.#controlsFor(chord);
    if (cancelled.aborted) return;
    const held = this.held();
    const last = controls.at(-1)!;
    const free = controls.filter((control) => !held.has(control));
    for (const control of free) this.driver.set(control, true);
    if (held.has(last) && !isModifier(chord.at(-1))) {
      this.driver.set(last, false);
      this.driver.set(last, true);
    }
    for (const control of free.reverse()) this.driver.set(control, false);
  }

  /** Presses until `release`, in place of what the holder had. A key that several hold goes up with the last. */
  async hold(holder: object, chord: Chord, cancelled: Cancellation): Promise<void> {
    const controls = await this.#controlsFor(chord);
    await this.#guard(controls);
    this.#change(holder, cancelled.aborted ? this.#holds.get(holder) ?? [] : controls);
  }

  release(holder: object): void {
    if (this.#holds.has(holder)) this.#change(holder, []);
  }

  isHolding(holder: object): boolean {
    return this.#holds.has(holder);
  }

  held(): Set<Control> {
    return new Set([...this.#holds.values()].flat());
  }

  #change(holder: object, controls: Control[]): void {
    const before = this.held();
    if (controls.length > 0) this.#holds.set(holder, controls);
    else this.#holds.delete(holder);
    const after = this.held();
    for (const control of [...before.difference(after)].reverse()) this.driver.set(control, false);
    for (const control of after.difference(before)) this.driver.set(control, true);
    this.#guard(after);
    // The guardian may forget a key only when it is known to be up.
    const changes = this.#changes;
    this.driver.settle().then(() => {
      if (changes === this.#changes) this.#guardian.guard(this.maybeDown = this.held());
    }, () => {});
  }

  #guard(controls: Iterable<Control>): Promise<void> {
    this.#changes++;
    for (const control of controls) this.maybeDown.add(control);
    return this.#guardian.guard(this.maybeDown);
  }

  async #controlsFor(chord: Chord): Promise<Control[]> {
    const controls: Control[] = [];
    for (const key of chord) controls.push(...await this.driver.controlsFor(key));
    return [...new Set(controls)];
  }
}
