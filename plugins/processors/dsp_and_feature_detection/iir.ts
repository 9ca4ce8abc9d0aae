/** Butterworth, Chebyshev and Bessel filters: the textbook way from an analogue prototype to poles and zeros. */
import { Complex } from "./complex.ts";

export const PASS_TYPES = ["lowpass", "highpass", "bandpass", "bandstop"] as const;
export const CHARACTERISTICS = ["butterworth", "chebyshev", "bessel"] as const;

export interface IirDesign {
  passType: typeof PASS_TYPES[number];
  characteristic: typeof CHARACTERISTICS[number];
  order: number;
  /** A Chebyshev filter's ripple in decibels, below 0. */
  ripple: number;
  /** The cutoff or the band's lower end, as a fraction of the sample rate. */
  from: number;
  /** The band's upper end, likewise. */
  to: number;
}

interface Roots {
  poles: Complex[];
  zeros: Complex[];
}

const [ZERO, ONE, TWO] = [new Complex(0), new Complex(1), new Complex(2)];

/**
 * Makes a function that filters one sample after another. It is a chain of complex first-order sections, which stays
 * exact at orders where one long polynomial would drown in rounding.
 */
export function iirFilter(design: IirDesign): (value: number) => number {
  const roots = digital(design);
  const gain = passGain(roots, design);
  const sections = roots.poles.map((pole, n) => ({ pole, zero: roots.zeros[n] ?? ZERO, re: 0, im: 0 }));
  return (value) => {
    let re = value / gain;
    let im = 0;
    for (const section of sections) {
      const { pole, zero } = section;
      const outRe = re + section.re;
      const outIm = im + section.im;
      section.re = pole.re * outRe - pole.im * outIm - zero.re * re + zero.im * im;
      section.im = pole.re * outIm + pole.im * outRe - zero.re * im - zero.im * re;
      re = outRe;
      im = outIm;
    }
    // A NaN or an infinity would stay in the filter for ever.
    if (!Number.isFinite(re)) { for (const section of sections) section.re = section.im = 0; }
    return re;
  };
}

/** As in the original, Bessel filters take the matched z-transform, and the others the bilinear one. */
function digital(design: IirDesign): Roots {
  if (design.characteristic === "bessel") {
    const { poles, zeros } = analogue(design, (frequency) => 2 * Math.PI * frequency);
    const matched = ({ re, im }: Complex): Complex => Complex.polar(Math.exp(re), im);
    return { poles: poles.map(matched), zeros: zeros.map(matched) };
  }
  const { poles, zeros } = analogue(design, (frequency) => 2 * Math.tan(Math.PI * frequency));
  const bilinear = (s: Complex): Complex => TWO.plus(s).over(TWO.minus(s));
  return { poles: poles.map(bilinear), zeros: poles.map((_, n) => zeros[n] ? bilinear(zeros[n]) : new Complex(-1)) };
}

function analogue(design: IirDesign, angular: (frequency: number) => number): Roots {
  const poles = prototype(design);
  const [low, high] = [angular(design.from), angular(design.to)];
  const halfWidth = (high - low) / 2;
  const mirrored = (middle: Complex): Complex[] => {
    const spread = middle.times(middle).minus(new Complex(low * high)).sqrt();
    return [middle.plus(spread), middle.minus(spread)];
  };
  switch (design.passType) {
    case "lowpass":
      return { poles: poles.map((pole) => pole.scaled(low)), zeros: [] };
    case "highpass":
      return { poles: poles.map((pole) => new Complex(low).over(pole)), zeros: poles.map(() => ZERO) };
    case "bandpass":
      return { poles: poles.flatMap((pole) => mirrored(pole.scaled(halfWidth))), zeros: poles.map(() => ZERO) };
    case "bandstop":
      return {
        poles: poles.flatMap((pole) => mirrored(new Complex(halfWidth).over(pole))),
        zeros: poles.flatMap(() => mirrored(ZERO)),
      };
  }
}

/** The poles of a low pass whose cutoff is one radian a second. */
function prototype({ characteristic, order, ripple }: IirDesign): Complex[] {
  const circle = Array.from({ length: order }, (_, n) => Complex.polar(1, Math.PI * (0.5 + (n + 0.5) / order)));
  if (characteristic === "butterworth") return circle;
  if (characteristic === "bessel") return besselPoles(circle);
  const squeeze = Math.asinh(1 / Math.sqrt(10 ** (-ripple / 10) - 1)) / order;
  return circle.map(({ re, im }) => new Complex(re * Math.sinh(squeeze), im * Math.cosh(squeeze)));
}

/** The roots of the reverse Bessel polynomial by Durand and Kerner's iteration, scaled to be 3 dB down at 1. */
function besselPoles(guesses: Complex[]): Complex[] {
  const order = guesses.length;
  const polynomial = (s: Complex): Complex => {
    let [before, value] = [ONE, s.plus(ONE)];
    for (let n = 2; n <= order; n++) [before, value] = [value, value.scaled(2 * n - 1).plus(s.times(s).times(before))];
    return value;
  };
  const roots = guesses.map((guess) => guess.scaled(order));
  for (let round = 0; round < 100; round++) {
    roots.forEach((root, n) => {
      const others = roots.reduce((product, other, m) => m === n ? product : product.times(root.minus(other)), ONE);
      roots[n] = root.minus(polynomial(root).over(others));
    });
  }
  let [below, above] = [0, 2 * order];
  for (let round = 0; round < 60; round++) {
    const middle = (below + above) / 2;
    if (polynomial(new Complex(0, middle)).size < Math.SQRT2 * polynomial(ZERO).size) below = middle;
    else above = middle;
  }
  return roots.map((root) => root.scaled(1 / below));
}

/** The gain where it should be 1. */
function passGain({ poles, zeros }: Roots, { passType, from, to }: IirDesign): number {
  const at = (frequency: number): number => {
    const z = Complex.polar(1, 2 * Math.PI * frequency);
    return poles.reduce((gain, pole, n) => gain * z.minus(zeros[n] ?? ZERO).size / z.minus(pole).size, 1);
  };
  if (passType === "bandstop") return Math.sqrt(at(0) * at(0.5));
  return at({ lowpass: 0, highpass: 0.5, bandpass: (from + to) / 2 }[passType]);
}
