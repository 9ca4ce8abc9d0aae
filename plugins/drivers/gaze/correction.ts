/** Mending the places where an eye tracker is off, without calibrating it again. */
import { clamp } from "../../../models/numbers.ts";
import type { Clock } from "../../sdk/mod.ts";
import { distance, type Point } from "../desktop/geometry.ts";

export const NO_OFFSET: Point = { x: 0, y: 0 };
export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });

/** Times since a correction began: the weak place is taken, the gaze is measured, steering ends. */
const [PLACE_MS, MEASURE_MS, STEER_MS] = [1000, 2000, 7000];
/** A new spot replaces those that are nearer than this. */
const SAME_SPOT_PX = 50;
const [DEAD_ZONE_PX, STEER_GAIN, MAX_STEP_PX, MAX_OFFSET_PX] = [5, 0.02, 2, 200];

interface Spot {
  at: Point;
  offset: Point;
}

/** Spots, each of which shifts the gaze fully at its middle and less and less towards its rim. */
export class SpotCorrection {
  #spots: Spot[] = [];
  #making: { began: number; steered: boolean; spot?: Spot } | undefined;

  constructor(private readonly clock: Clock, private readonly properties: { offsetCorrectionRadius: number }) {}

  /**
   * The person looks at the weak place for a second. Then, if it is `steered`, their gaze nudges the output until this
   * is called again. Otherwise they look at the output for another second, and the error is measured.
   */
  begin(steered: boolean): void {
    if (this.#making?.steered && this.#making.spot) this.#keep(this.#making.spot);
    else this.#making = { began: this.clock.now(), steered };
  }

  /** While a spot is being made, what to send in place of the gaze. */
  making(gaze: Point): Point | undefined {
    const making = this.#making;
    const ms = making ? this.clock.now() - making.began : 0;
    if (!making || ms < PLACE_MS) return undefined;
    const spot = making.spot ??= { at: gaze, offset: this.#offsetAt(gaze) };
    const shown = plus(spot.at, spot.offset);
    if (making.steered) {
      const pull = minus(spot.at, gaze);
      spot.offset = { x: nudged(spot.offset.x, pull.x), y: nudged(spot.offset.y, pull.y) };
      if (ms >= STEER_MS) this.#keep(spot);
    } else if (ms >= MEASURE_MS) {
      this.#keep({ at: spot.at, offset: minus(shown, gaze) });
    }
    return shown;
  }

  corrected(gaze: Point): Point {
    return plus(gaze, this.#offsetAt(gaze));
  }

  cancel(): void {
    this.#making = undefined;
  }

  removeLast(): void {
    this.#spots.pop();
  }

  clear(): void {
    this.#spots = [];
    this.cancel();
  }

  #keep(spot: Spot): void {
    this.#spots = [...this.#spots.filter(({ at }) => distance(at, spot.at) >= SAME_SPOT_PX), spot];
    this.cancel();
  }

  #offsetAt(gaze: Point): Point {
    const [nearest] = this.#spots.toSorted((a, b) => distance(a.at, gaze) - distance(b.at, gaze));
    const share = nearest ? 1 - distance(nearest.at, gaze) / this.properties.offsetCorrectionRadius : 0;
    return nearest && share > 0 && share <= 1
      ? { x: nearest.offset.x * share, y: nearest.offset.y * share }
      : NO_OFFSET;
  }
}

function nudged(offset: number, pull: number): number {
  const step = Math.abs(pull) < DEAD_ZONE_PX ? 0 : clamp(pull * STEER_GAIN, -MAX_STEP_PX, MAX_STEP_PX);
  return clamp(offset + step, -MAX_OFFSET_PX, MAX_OFFSET_PX);
}

/** Samples for which the gaze must be far away, with the offset untouched, before it takes over again. */
const AWAY_SAMPLES = 8;

/** An offset from a second input device, such as a lip mouse. */
export class FineTuning {
  offset = NO_OFFSET;
  #anchor: Point | undefined;
  #away = 0;

  add(step: Point): void {
    this.offset = plus(this.offset, step);
    if (step.x !== 0 || step.y !== 0) this.#away = 0;
  }

  /** Once there is an offset it moves the output alone, until the person looks further away than the radius. */
  combined(gaze: Point, radius: number): Point {
    if (this.offset.x !== 0 || this.offset.y !== 0) this.#anchor ??= gaze;
    if (!this.#anchor) return gaze;
    const point = plus(this.#anchor, this.offset);
    this.#away = distance(point, gaze) > radius ? this.#away + 1 : 0;
    if (this.#away >= AWAY_SAMPLES) this.reset();
    return point;
  }

  reset(): void {
    [this.offset, this.#anchor, this.#away] = [NO_OFFSET, undefined, 0];
  }
}
