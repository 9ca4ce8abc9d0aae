/** Finds how far one person can comfortably move. */
import { z } from "zod";
import { USUAL_REACH } from "./gestures.ts";

/** In degrees from rest for the head, and in the units of `Lift` for the mouth and brows. */
const USUAL_RANGES = { left: 20, right: 20, up: 12, down: 12, leanLeft: 18, leanRight: 18, ...USUAL_REACH };
export type Ranges = typeof USUAL_RANGES;
export type Movement = keyof Ranges;
export const MOVEMENTS = Object.keys(USUAL_RANGES) as Movement[];

/** Below these, the tracker's noise could make the gesture. */
const LEAST: Ranges = { left: 4, right: 4, up: 4, down: 4, leanLeft: 4, leanRight: 4, mouth: 0.04, brows: 0.015 };
/** Nobody wants to strain to the utmost all day. */
const COMFORT = 0.9;
/** An extreme counts if this many pictures reached it. */
const PICTURES = 4;

const STEPS: { prompt: string; ms: number; measures: Movement[] }[] = [
  { prompt: "Look at the screen, and relax your face.", ms: 3000, measures: [] },
  { prompt: "Open your mouth, and close it.", ms: 4000, measures: ["mouth"] },
  { prompt: "Raise your brows, and lower them.", ms: 4000, measures: ["brows"] },
  { prompt: "Turn your head to the left and to the right.", ms: 6000, measures: ["left", "right"] },
  { prompt: "Tip your head up and down.", ms: 6000, measures: ["up", "down"] },
  { prompt: "Lean your head to each shoulder.", ms: 6000, measures: ["leanLeft", "leanRight"] },
];

/** Ranges that were stored as JSON, or the usual ones if there are none or they are damaged. */
export function storedRanges(json: string | undefined): Ranges {
  try {
    return z.record(z.enum(MOVEMENTS), z.number().positive()).parse(JSON.parse(json ?? ""));
  } catch {
    return USUAL_RANGES;
  }
}

/** One run through the steps. Only time in which the face is seen counts. */
export class Calibration {
  readonly #seen = new Map(MOVEMENTS.map((movement): [Movement, number[]] => [movement, []]));
  #step = 0;
  #ms = 0;

  /** Undefined once it is over. */
  get prompt(): string | undefined {
    const step = STEPS[this.#step];
    return step && `${this.#step + 1} of ${STEPS.length}: ${step.prompt}`;
  }

  get isAtRest(): boolean {
    return this.#step === 0;
  }

  see(amounts: Ranges, elapsed: number): void {
    const { ms, measures } = STEPS[this.#step]!;
    for (const movement of measures) this.#seen.get(movement)!.push(amounts[movement]);
    if ((this.#ms += elapsed) >= ms) [this.#step, this.#ms] = [this.#step + 1, 0];
  }

  /** What the person did not do keeps its range from before, and is listed. */
  result(before: Ranges): { ranges: Ranges; unseen: Movement[] } {
    const ranges = { ...before }, unseen: Movement[] = [];
    for (const [movement, amounts] of this.#seen) {
      const reach = COMFORT * (amounts.sort((a, b) => b - a)[PICTURES - 1] ?? 0);
      if (reach >= LEAST[movement]) ranges[movement] = reach;
      else unseen.push(movement);
    }
    return { ranges, unseen };
  }
}
