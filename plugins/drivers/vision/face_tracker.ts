/** Follows one person's face from picture to picture. */
import { Bystanders } from "./bystanders.ts";
import { centreOf, type Expression, type Geometry, measureFace, type Pose } from "./face_geometry.ts";
import type { FaceNetworks, Landmarks } from "./face_networks.ts";
import type { Outline } from "./patch.ts";
import { distance, type Picture, type Point, type Region } from "./picture.ts";
import { SteadyPoint } from "./steady_point.ts";

/** The person in one picture. */
export interface Face extends Geometry {
  /** The picture's size. */
  width: number;
  height: number;
  landmarks: Landmarks;
  /** Movement since the last picture, in picture widths, to the person's right and down. */
  noseStep: Point;
  chinStep: Point;
  /** Milliseconds since the last picture. 0 when the face has just been found: then both steps are 0. */
  elapsed: number;
}

type Sighting = Geometry & { landmarks: Landmarks };

/** The landmarks around the two points that are followed. */
export const NOSE = [195, 5, 4], CHIN = [18, 200, 199];

/** The mesh needs a few pictures to settle on a face, and a false find seldom lasts as long. */
const SETTLING_PICTURES = 3;
const LOOK_AROUND_MS = 150;
/** After a longer wait for a picture, whatever the head did meanwhile would come out as a jump. */
const LONGEST_GAP_MS = 1000;
/** In distances between the eyes' outer corners. Anything faster is a cut in a video, or another face. */
const FASTEST_STEP = 0.5, FASTEST_PER_SECOND = 6;
/** A moving jaw or brow pulls at the nose by up to this part of its own movement. */
const PULL_ON_NOSE = 0.25;

export class FaceTracker {
  readonly #bystanders = new Bystanders();
  #track: { last: Sighting; smooth: Geometry; nose: SteadyPoint; chin: SteadyPoint; pictures: number } | undefined;
  #lastAt = -Infinity;
  #lookedAt = -Infinity;
  /** The usual change of expression from one picture to the next, which is the mesh's noise. */
  #tremble = 0.003;

  constructor(private readonly networks: FaceNetworks) {}

  /** Starts afresh, with the largest face in the next picture. */
  reset(): void {
    this.#track = undefined;
    this.#bystanders.forget();
  }

  /** Makes sure that what the head does before the next picture gives no step. */
  interrupt(): void {
    this.#track = undefined;
  }

  /** Undefined while the person is not in view. `now` is in milliseconds. Calls must not overlap. */
  async see(picture: Picture, now: number): Promise<Face | undefined> {
    const elapsed = now - this.#lastAt;
    this.#lastAt = now;
    if (elapsed > LONGEST_GAP_MS) {
      this.#track = undefined;
      this.#bystanders.skip(elapsed);
    }
    const face = this.#track && await this.#follow(picture, elapsed);
    const track = this.#track;
    if (!face || !track) return void await this.#search(picture, now);
    if (now - this.#lookedAt >= LOOK_AROUND_MS || this.#bystanders.isCrowded()) {
      this.#lookedAt = now;
      // The mesh would go off with a face that passes in front.
      if (!this.#bystanders.lookAround(await this.networks.detect(picture), face.region, now)) {
        return void this.interrupt();
      }
    }
    if (++track.pictures < SETTLING_PICTURES) return undefined;
    this.#bystanders.notePerson(face.region, now);
    if (track.pictures > SETTLING_PICTURES) return face;
    track.smooth = track.last;
    return { ...face, ...track.last, noseStep: { x: 0, y: 0 }, chinStep: { x: 0, y: 0 }, elapsed: 0 };
  }

  async #follow(picture: Picture, elapsed: number): Promise<Face | undefined> {
    const track = this.#track!, { last } = track, { width, height } = picture;
    const reach = last.span * Math.max(FASTEST_STEP, FASTEST_PER_SECOND * Math.min(elapsed, 200) / 1000);
    const seen = await this.#refind(picture, last, reach);
    if (!seen || distance(seen.region, last.region) > reach || !isInPicture(nose(seen), picture)) return undefined;

    const change = changeOfExpression(track.smooth.expression, seen.expression);
    const grimace = change > Math.max(0.01, 4 * this.#tremble) ? change * seen.span : 0;
    this.#tremble += 0.05 * (Math.min(change, 2 * this.#tremble + 0.001) - this.#tremble);
    const noseStep = track.nose.step(picture, nose(seen), PULL_ON_NOSE * grimace);
    if (!track.nose.isSeen && this.#bystanders.isCrowded()) return undefined;
    const chinStep = track.chin.step(picture, chin(seen));

    track.last = seen;
    track.smooth = smoothed(track.smooth, seen, Math.hypot(noseStep.x, noseStep.y) / seen.span);
    const mirrored = ({ x, y }: Point): Point => ({ x: 0 - x / width, y: y / width });
    const steps = { noseStep: mirrored(noseStep), chinStep: mirrored(chinStep) };
    return { ...track.smooth, landmarks: seen.landmarks, width, height, ...steps, elapsed };
  }

  /** The mesh is right only near the middle of its region, so a head that has moved far needs a second look. */
  async #refind(picture: Picture, last: Sighting, reach: number): Promise<Sighting | undefined> {
    const seen = await this.#measure(picture, last.region);
    if (seen && distance(seen.region, last.region) < 0.08 * last.span) return seen;
    if (!seen && this.#bystanders.isCrowded()) return undefined;
    const region = seen?.region ??
      (await this.networks.detect(picture)).find((face) => distance(face, last.region) < reach);
    return region && this.#measure(picture, region);
  }

  async #search(picture: Picture, now: number): Promise<void> {
    this.#track = undefined;
    for (const region of this.#bystanders.candidates(await this.networks.detect(picture), now).slice(0, 3)) {
      const last = await this.#measure(picture, region);
      if (!last) continue;
      const points = { nose: new SteadyPoint(picture, nose(last)), chin: new SteadyPoint(picture, chin(last)) };
      this.#track = { last, smooth: last, ...points, pictures: 0 };
      return;
    }
  }

  async #measure(picture: Picture, region: Region): Promise<Sighting | undefined> {
    const landmarks = await this.networks.landmarks(picture, region);
    return landmarks && { ...measureFace(landmarks, this.networks.rigidPoints, picture), landmarks };
  }
}

/** From below the eyes to the nostrils: clear of lids, brows and lips. */
function nose({ landmarks, span, region }: Sighting): Outline {
  return { ...centreOf(landmarks, NOSE), width: 0.5 * span, height: 0.5 * span, angle: region.angle };
}

function chin({ landmarks, span, region }: Sighting): Outline {
  return { ...centreOf(landmarks, CHIN), width: 0.45 * span, height: 0.4 * span, angle: region.angle };
}

function isInPicture({ x, y, height: size }: Outline, { width, height }: Picture): boolean {
  return x > size && y > size && x < width - size && y < height - size;
}

function changeOfExpression(before: Expression, after: Expression): number {
  const brows = (after.leftBrow + after.rightBrow - before.leftBrow - before.rightBrow) / 2;
  return Math.max(Math.abs(after.mouth - before.mouth), Math.abs(brows));
}

/** Smooths hard at rest, and not at all while the nose moves or a value changes by more than it trembles. */
function smoothed(before: Geometry, seen: Geometry, noseStep: number): Geometry {
  const moving = 0.1 + noseStep * 40;
  const blend = (from: number, to: number, tremble: number): number =>
    from + (to - from) * Math.min(1, moving + ((to - from) / tremble / 6) ** 2);
  const blendAll = <T extends Pose | Expression>(from: T, to: T, tremble: number): T => {
    const values = { ...to };
    for (const key in to) values[key] = blend(from[key] as number, to[key] as number, tremble) as T[typeof key];
    return values;
  };
  return {
    ...seen,
    span: blend(before.span, seen.span, 1),
    pose: { ...blendAll(before.pose, seen.pose, 0.7), z: blend(before.pose.z, seen.pose.z, 4) },
    expression: blendAll(before.expression, seen.expression, 0.007),
  };
}
