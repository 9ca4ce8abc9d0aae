/** Optical flow for one patch of skin, after Lucas and Kanade. */
import { brightness, distance, type Picture, type Point } from "./picture.ts";

/** An ellipse in a picture, turned clockwise by `angle` radians. */
export interface Outline extends Point {
  width: number;
  height: number;
  angle: number;
}

export interface Match {
  /** How far the patch lies from where it was cut. */
  shift: Point;
  /** The correlation with what was cut, up to 1. */
  likeness: number;
  /** The standard error of the shift, in pixels. */
  error: number;
}

type Square = { data: Float32Array; side: number; left: number; top: number; blur: number };

const SIDE = 40, MOST_STEPS = 20;

/** Points spread over the unit circle. Those at the rim count least, so nothing enters a patch abruptly. */
const GRID = Array.from({ length: SIDE * SIDE }, (_, index) => {
  const u = (2 * (index % SIDE) + 1) / SIDE - 1, v = (2 * Math.floor(index / SIDE) + 1) / SIDE - 1;
  return { u, v, weight: Math.min(1, 2 * (1 - u * u - v * v)) };
}).filter(({ weight }) => weight > 0);
const WEIGHTS = Float32Array.from(GRID, ({ weight }) => weight);
const TOTAL = WEIGHTS.reduce((sum, weight) => sum + weight);

/**
 * A piece of one picture, to be found in later ones. Matching against the same piece for as long as it fits, and not
 * from frame to frame, is what keeps noise from adding up to drift. Brightness and contrast may change meanwhile.
 */
export class Patch {
  readonly #x = new Float32Array(GRID.length);
  readonly #y = new Float32Array(GRID.length);
  readonly #light = new Float32Array(GRID.length);
  readonly #slopeX = new Float32Array(GRID.length);
  readonly #slopeY = new Float32Array(GRID.length);
  #outline: Outline | undefined;
  #energy = 0;
  #curvature = { xx: 0, xy: 0, yy: 0 };

  cut(picture: Picture, outline: Outline): void {
    this.#outline = outline;
    const { data, side: width, left, top } = surroundings(picture, outline, 0);
    const cos = Math.cos(outline.angle) / 2, sin = Math.sin(outline.angle) / 2;
    const light = this.#light, slopeX = this.#slopeX, slopeY = this.#slopeY;
    for (let at = 0; at < GRID.length; at++) {
      const across = GRID[at]!.u * outline.width, down = GRID[at]!.v * outline.height;
      const x = outline.x - left + (this.#x[at] = across * cos - down * sin);
      const y = outline.y - top + (this.#y[at] = across * sin + down * cos);
      light[at] = brightness(data, width, x, y);
      slopeX[at] = (brightness(data, width, x + 2, y) - brightness(data, width, x - 2, y)) / 4;
      slopeY[at] = (brightness(data, width, x, y + 2) - brightness(data, width, x, y - 2)) / 4;
    }
    removeShare(light, ONES);
    // What a change of brightness or contrast could explain must not count as movement.
    for (const slope of [slopeX, slopeY]) for (const cause of [ONES, light]) removeShare(slope, cause);
    this.#energy = product(light, light);
    this.#curvature = { xx: product(slopeX, slopeX), xy: product(slopeX, slopeY), yy: product(slopeY, slopeY) };
  }

  /** Searches up to `reach` pixels around a guess at the shift. */
  find(picture: Picture, guess: Point, reach: number): Match | undefined {
    const outline = this.#outline!, centre = { x: outline.x + guess.x, y: outline.y + guess.y };
    const { data, side: width, left, top, blur } = surroundings(picture, { ...outline, ...centre }, reach);
    const { xx, xy, yy } = this.#curvature, determinant = xx * yy - xy * xy;
    const shift = { ...guess };
    const xs = this.#x, ys = this.#y, light = this.#light, slopeX = this.#slopeX, slopeY = this.#slopeY;
    for (let step = 1; distance(shift, guess) < reach; step++) {
      const middleX = outline.x + shift.x - left, middleY = outline.y + shift.y - top;
      let sum = 0, squares = 0, shared = 0, alongX = 0, alongY = 0;
      for (let at = 0; at < xs.length; at++) {
        const seen = brightness(data, width, middleX + xs[at]!, middleY + ys[at]!), weighted = seen * WEIGHTS[at]!;
        sum += weighted;
        squares += weighted * seen;
        shared += weighted * light[at]!;
        alongX += weighted * slopeX[at]!;
        alongY += weighted * slopeY[at]!;
      }
      const energy = squares - sum * sum / TOTAL, scale = Math.sqrt(this.#energy / energy) / determinant;
      const x = (yy * alongX - xy * alongY) * scale, y = (xx * alongY - xy * alongX) * scale;
      shift.x -= x;
      shift.y -= y;
      if (!(Math.hypot(x, y) < 0.004) && step < MOST_STEPS) continue;
      const likeness = shared / Math.sqrt(energy * this.#energy);
      // Neighbouring points share their noise, as far as the blur reaches.
      const sharing = Math.max(1, blur * blur * SIDE * SIDE / outline.width / outline.height);
      const variance = 2 * Math.max(0, 1 - likeness) * this.#energy / TOTAL * sharing;
      return likeness > 0 ? { shift, likeness, error: Math.sqrt(variance * (xx + yy) / determinant) } : undefined;
    }
  }
}

const ONES = new Float32Array(GRID.length).fill(1);

let rows = new Float32Array(), square = new Float32Array();

/** A blurred square around an outline, good until the next call. Unblurred, the slopes of skin drown in noise. */
function surroundings({ data, width, height }: Picture, outline: Outline, reach: number): Square {
  const size = Math.max(outline.width, outline.height), half = Math.ceil(size / 2 + reach) + 4, side = 2 * half + 1;
  const radius = Math.max(1, Math.round(size / 40)), blur = 2 * radius + 1;
  const left = Math.round(outline.x) - half, top = Math.round(outline.y) - half;
  if (rows.length < side * (side + blur)) square = (rows = new Float32Array(side * (side + blur))).slice();
  const column = (x: number): number => Math.max(0, Math.min(width - 1, left + x));
  for (let y = 0; y < side + blur; y++) {
    const start = Math.max(0, Math.min(height - 1, top + y - radius)) * width;
    let sum = 0;
    for (let x = -radius; x < radius; x++) sum += data[start + column(x)]!;
    for (let x = 0; x < side; x++) {
      rows[y * side + x] = sum += data[start + column(x + radius)]!;
      sum -= data[start + column(x - radius)]!;
    }
  }
  square.fill(0, 0, side);
  for (let at = 0; at < side * blur; at++) square[at % side]! += rows[at]!;
  for (let at = 0; at < side * (side - 1); at++) square[at + side] = square[at]! + rows[at + side * blur]! - rows[at]!;
  return { data: square, side, left, top, blur };
}

function product(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += WEIGHTS[at]! * a[at]! * b[at]!;
  return sum;
}

function removeShare(values: Float32Array, cause: Float32Array): void {
  const share = product(values, cause) / product(cause, cause);
  for (let at = 0; at < values.length; at++) values[at]! -= share * cause[at]!;
}
