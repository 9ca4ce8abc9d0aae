/** Filters with a finite impulse response. */

/** The taps of an ideal low pass, cut off without a window. `cutoff` is a fraction of the sample rate. */
export function lowPass(length: number, cutoff: number): Float64Array {
  return Float64Array.from({ length }, (_, n) => {
    const fromMiddle = n - (length - 1) / 2;
    return fromMiddle === 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * fromMiddle) / (Math.PI * fromMiddle);
  });
}

/** The same for the band between two cutoffs. */
export function bandPass(length: number, from: number, to: number): Float64Array {
  const below = lowPass(length, from);
  return lowPass(length, to).map((tap, n) => tap - below[n]!);
}

/** Samples before the first count as 0. */
export class FirFilter {
  /** Every sample is stored twice, so that the latest ones always lie in one piece, the newest first. */
  readonly #samples: Float64Array;
  #newest = 0;

  constructor(private readonly taps: Float64Array) {
    this.#samples = new Float64Array(2 * taps.length);
  }

  push(value: number): this {
    const { length } = this.taps;
    this.#newest = (this.#newest || length) - 1;
    this.#samples[this.#newest] = this.#samples[this.#newest + length] = value;
    return this;
  }

  output(): number {
    const { taps } = this;
    const samples = this.#samples;
    const newest = this.#newest;
    let sum = 0;
    for (let n = 0; n < taps.length; n++) sum += taps[n]! * samples[newest + n]!;
    return sum;
  }
}
