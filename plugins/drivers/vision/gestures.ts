/** From measures of a face to gestures: what is at rest for this person, and when a movement counts. */
import type { Pose } from "./face_geometry.ts";
import type { Face } from "./face_tracker.ts";

/** How far a mouth or brow usually goes from its rest, as a share of the distance between the eyes' outer corners. */
export const USUAL_REACH = { mouth: 0.16, brows: 0.035 };

/** Time constants. A face that is first seen talking soon finds its true rest, and a slow gesture is not taken for it. */
const SINKING_MS = 700, RISING_MS = 8000, HELD_MS = 60_000;
/** Tipping the head changes how far apart things look, by up to this much for each span that the nose moves. */
const PERSPECTIVE = 0.6;

/** How far a mouth or a brow is from its rest, which follows the person's posture. */
export class Lift {
  #rest: number | undefined;

  constructor(private readonly measure: (face: Face) => number) {}

  static mouth(): Lift {
    return new Lift(({ expression }) => expression.mouth);
  }

  static brows(): Lift {
    return new Lift(({ expression }) => (expression.leftBrow + expression.rightBrow) / 2);
  }

  reset(): void {
    this.#rest = undefined;
  }

  /** Takes each picture. `isHeld` says that the gesture is being made, so that the rest must stay. */
  see(face: Face, isHeld: boolean): number {
    const value = this.measure(face);
    // A face that comes back may sit otherwise, and must not make a gesture by that.
    if (this.#rest === undefined || face.elapsed === 0) this.#rest = value;
    const lift = value - this.#rest;
    const moved = (Math.abs(face.noseStep.y) + Math.abs(face.noseStep.x) / 3) * face.width / face.span;
    const byTime = Math.abs(lift) * face.elapsed / (isHeld ? HELD_MS : lift < 0 ? SINKING_MS : RISING_MS);
    this.#rest += Math.sign(lift) * Math.min(Math.abs(lift), byTime + (isHeld ? 0 : PERSPECTIVE * moved));
    return Math.max(0, value - this.#rest);
  }
}

export interface Levels {
  onLevel: number;
  offLevel: number;
  /** Milliseconds above `onLevel` before it counts. */
  holdTime: number;
}

export const USUAL_LEVELS: Levels = { onLevel: 0.6, offLevel: 0.35, holdTime: 120 };

/** A gesture as a switch with hysteresis. It must have been seen off before it can go on. */
export class GestureSwitch {
  isOn = false;
  #isArmed = false;
  #heldMs: number | undefined;

  constructor(private readonly onBegin: () => void, private readonly onEnd: () => void = () => {}) {}

  see(level: number, elapsed: number, { onLevel, offLevel, holdTime }: Levels = USUAL_LEVELS): void {
    if (level <= Math.min(offLevel, onLevel * 0.95)) {
      this.end();
      this.#isArmed = true;
    }
    this.#heldMs = level < onLevel ? undefined : (this.#heldMs ?? -elapsed) + elapsed;
    if (this.isOn || !this.#isArmed || this.#heldMs === undefined || this.#heldMs < holdTime) return;
    this.isOn = true;
    this.onBegin();
  }

  end(): void {
    const wasOn = this.isOn;
    this.isOn = this.#isArmed = false;
    this.#heldMs = undefined;
    if (wasOn) this.onEnd();
  }
}

/** The head's pose, measured from where it was first seen or last centred. */
export class CentredPose {
  #centre: Pose | undefined;

  /** The next pose is the centre. */
  reset(): void {
    this.#centre = undefined;
  }

  see({ pose }: Face): Pose {
    const centre = this.#centre ??= pose, offset = { ...pose };
    for (const axis of Object.keys(offset) as (keyof Pose)[]) offset[axis] -= centre[axis];
    return offset;
  }
}
