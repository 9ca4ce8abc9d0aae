/** Making any amplifier's signal look like an Enobio's: 250 samples a second, around zero. */
import { iirFilter } from "../../processors/dsp_and_feature_detection/iir.ts";

export const EEG_RATE = 250;
/** No signal of the body changes this much between samples. A loose electrode or a damaged frame does. */
const JUMP_MICROVOLTS = 5000;
const HIGH_PASS_HZ = 1;
const LINE_BAND_HZ = [47, 53] as const;

/** Makes a function that takes rows at one rate and gives the rows that are due at `EEG_RATE`, interpolated. */
export function resampler(rate: number): (row: number[]) => number[][] {
  let previous: number[] | undefined;
  // After the previous row, in 1/EEG_RATE of a row: whole numbers, which do not drift.
  let due = EEG_RATE;
  return (row) => {
    const from = previous ?? row;
    const rows: number[][] = [];
    for (; due <= EEG_RATE; due += rate) rows.push(row.map((to, n) => from[n]! + (to - from[n]!) * due / EEG_RATE));
    [previous, due] = [row, due - EEG_RATE];
    return rows;
  };
}

/** Takes off an electrode's offset, anew after each gap or jump, so that neither looks like a blink. */
export class OffsetRemover {
  #previous: number | undefined;
  #level = 0;

  push(microvolts: number): number {
    const step = microvolts - (this.#previous ?? microvolts);
    this.#previous = microvolts;
    return Math.abs(step) <= JUMP_MICROVOLTS ? this.#level += step : this.#level;
  }

  gap(): void {
    this.#previous = undefined;
  }
}

/** Makes the filters of one channel. They run even when unwanted, so that they have settled when switched on. */
export function channelFilter(): (value: number, wanted: { highPass: boolean; lineNoise: boolean }) => number {
  const design = { characteristic: "butterworth", ripple: 0 } as const;
  const [from, to] = LINE_BAND_HZ.map((hertz) => hertz / EEG_RATE) as [number, number];
  const highPass = iirFilter({ ...design, passType: "highpass", order: 1, from: HIGH_PASS_HZ / EEG_RATE, to: 0 });
  const notch = iirFilter({ ...design, passType: "bandstop", order: 2, from, to });
  return (value, wanted) => {
    const passed = highPass(value);
    const chosen = wanted.highPass ? passed : value;
    const notched = notch(chosen);
    return wanted.lineNoise ? notched : chosen;
  };
}
