/** Finding blinks in an electro-oculogram: a steep rise of the signal, and soon after it a steep fall. */
import { fivePointSlope } from "../basic_math/derivative.ts";
import { FirFilter, lowPass } from "./fir.ts";

/** The slope is taken at every eleventh sample. Each of those is a step. */
export const SAMPLES_PER_STEP = 11;
const TAPS = 100;
/** Enough to fill the filter, and then the five points of the slope. */
const WARM_UP = TAPS + 5 * SAMPLES_PER_STEP;

/** The smoothed signal and its slope. */
export class EyeSignal {
  smoothed = 0;
  /** As in the original, it is eleven times the change per second. Thresholds are in this unit. */
  slope = 0;
  readonly #filter = new FirFilter(lowPass(TAPS, 0.5 / SAMPLES_PER_STEP));
  readonly #slopeOf: (value: number) => number;
  #count = 0;

  constructor(sampleRate: number) {
    this.#slopeOf = fivePointSlope(sampleRate);
  }

  /** Says "step" when the slope is new. */
  push(value: number): "warming up" | "between steps" | "step" {
    this.smoothed = this.#filter.push(value).output();
    const isStep = ++this.#count % SAMPLES_PER_STEP === 0;
    if (isStep) this.slope = this.#slopeOf(this.smoothed);
    return this.#count < WARM_UP ? "warming up" : isStep ? "step" : "between steps";
  }
}

export interface BlinkSettings {
  SampleRate: number;
  maxThreshold: number;
  minThreshold: number;
  BlinkLength: number;
  DoubleBlinkSeparation: number;
}

export type Blink = "single" | "double";

/** Makes a function that takes the slope of each step. The first half of a double blink counts as a single one. */
export function blinkFinder(settings: BlinkSettings): (slope: number) => Blink | undefined {
  const steps = (ms: number): number => Math.trunc(settings.SampleRate * ms / 1000 / SAMPLES_PER_STEP);
  const { maxThreshold, minThreshold } = settings;
  const rises = (slope: number): boolean => slope > maxThreshold;
  const falls = (slope: number): boolean => slope < minThreshold;
  const stages: { reached(slope: number): boolean; within: number; completes?: Blink }[] = [
    { reached: rises, within: Infinity },
    { reached: falls, within: steps(settings.BlinkLength), completes: "single" },
    { reached: rises, within: steps(settings.DoubleBlinkSeparation) },
    { reached: falls, within: steps(settings.BlinkLength), completes: "double" },
  ];
  let stage = 0;
  let waited = 0;
  return (slope) => {
    const { reached, within, completes } = stages[stage]!;
    if (++waited > within) stage = 0;
    else if (reached(slope)) {
      stage = (stage + 1) % stages.length;
      waited = 0;
      return completes;
    }
  };
}
