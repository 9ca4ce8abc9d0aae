/** A point on the face, moved by optical flow and anchored on the mesh, whose own points tremble by a pixel. */
import { type Match, type Outline, Patch } from "./patch.ts";
import { distance, type Picture, type Point } from "./picture.ts";

/** Distances are shares of the patch's height. */
const RECUT_AFTER = 0.04, MESH_TREMBLE = 0.03, MESH_DISAGREES = 0.2, COVERED_MOVES = 0.15;
/** How much likeness a patch may lose, and for how many pictures, before it is cut afresh. */
const WEAR = 0.04, LONGEST_COVER = 20;
/** A match whose likeness is below this share of the usual one shows something else, such as a hand. */
const SAME_SKIN = 0.8;
/** The part of each step that may go into catching up with the mesh, beyond what a moving mesh lags by anyway. */
const CATCH_UP = 0.08, MESH_LAG = 0.06;
/** Noise must move the point this many standard errors before it shows. */
const SLACK = 4, MOST_SLACK_PX = 0.6;
const NONE = { x: 0, y: 0 };

export class SteadyPoint {
  /** Whether the last picture showed the same skin as the one before. */
  isSeen = true;
  readonly #patch = new Patch();
  #mesh: Point;
  #shift = NONE;
  #usualLikeness = 0;
  #coveredPictures = 0;
  #error = 0;
  /** Movement that is held back until it is more than noise. */
  #held = NONE;
  /** How far the flow has fallen behind the mesh. */
  #behind = NONE;

  constructor(picture: Picture, outline: Outline) {
    this.#patch.cut(picture, outline);
    this.#mesh = outline;
  }

  /** How far the point has moved, given where the mesh has it now. A step below `ignored` pixels is left out. */
  step(picture: Picture, outline: Outline, ignored = 0): Point {
    const meshStep = plus(outline, this.#mesh, -1), size = outline.height;
    const isLarge = distance(meshStep, NONE) > MESH_TREMBLE * size;
    const match = this.#find(picture, isLarge ? meshStep : NONE, size) ??
      (isLarge ? this.#find(picture, NONE, size) : undefined);
    // Skin that looks suddenly different on a face that stays where it is has a finger or a straw in front of it.
    const isWorn = !match || 1 - match.likeness > 2 * (1 - this.#usualLikeness) + WEAR;
    const isCovered = isWorn && this.#usualLikeness > 0 && distance(meshStep, NONE) < COVERED_MOVES * size;
    this.isSeen = match !== undefined;
    if (isCovered && ++this.#coveredPictures < LONGEST_COVER) return NONE;
    this.#coveredPictures = 0;
    this.#mesh = outline;

    const flow = match && plus(match.shift, this.#shift, -1);
    if (match) this.#usualLikeness += (match.likeness - this.#usualLikeness) * (this.#usualLikeness ? 0.05 : 1);
    else this.#usualLikeness *= 0.98;
    if (isWorn || distance(match.shift, NONE) > RECUT_AFTER * size) {
      this.#patch.cut(picture, outline);
      this.#shift = NONE;
    } else this.#shift = match.shift;
    // A fast movement blurs the skin, and then the mesh is exact enough.
    if (!match || !flow) return shortened(meshStep, isLarge ? ignored : Infinity);

    this.#error += (match.error - this.#error) * (this.#error ? 0.1 : 1);
    // A step well above what a grimace explains is the head's own, and counts in full.
    const share = ignored ? Math.max(0, Math.min(1, distance(flow, NONE) / ignored - 1)) : 1;
    const moved = plus(this.#held, flow, share);
    const step = shortened(moved, Math.min(SLACK * this.#error, MOST_SLACK_PX));
    this.#held = plus(moved, step, -1);

    // Catching up only while the point moves anyway cannot be felt, and leaves a resting pointer alone.
    if (!ignored) this.#behind = plus(this.#behind, plus(meshStep, flow, -1));
    const owed = shortened(this.#behind, MESH_LAG * size);
    const paid = plus(owed, shortened(owed, CATCH_UP * distance(step, NONE)), -1);
    this.#behind = plus(this.#behind, paid, -1);
    return plus(step, paid);
  }

  #find(picture: Picture, step: Point, size: number): Match | undefined {
    const match = this.#patch.find(picture, plus(this.#shift, step), MESH_DISAGREES * size);
    return match && match.likeness > Math.max(0.4, SAME_SKIN * this.#usualLikeness) ? match : undefined;
  }
}

function plus(a: Point, b: Point, factor = 1): Point {
  return { x: a.x + factor * b.x, y: a.y + factor * b.y };
}

function shortened(step: Point, by: number): Point {
  const length = distance(step, NONE);
  return length > by ? plus(NONE, step, 1 - by / length) : NONE;
}
