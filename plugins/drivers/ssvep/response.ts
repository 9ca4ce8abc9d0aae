/** Measuring how strongly the EEG follows a flicker: the power at its frequency against the power around it. */
import { EEG_RATE } from "../eeg/conditioning.ts";

/** A sample of O1, Oz and O2, or a weight for each. */
export type Triple = [number, number, number];

export const MIN_SAMPLES = EEG_RATE;
const NEIGHBOURS = [1, 2, 3, 4, 5, 6, 7, 8];
/** A stimulator that counts whole milliseconds makes 12.2 Hz of 12. */
const TOLERANCE = 0.02;
/** Noise beats the mean of 16 neighbours by this ratio once in 7,700 tries: (1 + 12/16) to the power of -16. */
export const MIN_RATIO = 12;
/** How much stronger than the next the winner must be. */
const MIN_LEAD = 1.5;

interface Bin {
  re: Triple;
  im: Triple;
}

/** Of the differences between samples, which flattens the EEG's steep spectrum and takes out drift. */
function binAt(rows: readonly Triple[], hertz: number): Bin {
  const bin: Bin = { re: [0, 0, 0], im: [0, 0, 0] };
  for (let n = 1; n < rows.length; n++) {
    const phase = 2 * Math.PI * hertz * n / EEG_RATE;
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    for (const channel of [0, 1, 2] as const) {
      const step = rows[n]![channel] - rows[n - 1]![channel];
      bin.re[channel] += step * cos;
      bin.im[channel] += step * sin;
    }
  }
  return bin;
}

/** Makes a function that gives the ratio for any weights. The other `flickering` frequencies do not count as noise. */
export function responseAt(rows: readonly Triple[], hertz: number, flickering: number[] = []): (w: Triple) => number {
  const spacing = EEG_RATE / (rows.length - 1);
  const isNoise = (near: number): boolean =>
    near > 0 && near < EEG_RATE / 2 && flickering.every((other) => Math.abs(near - other) > spacing / 2);
  const reach = hertz * TOLERANCE;
  const around = NEIGHBOURS.flatMap((step) => [-1, 1].map((side) => hertz + side * (reach + step * spacing)))
    .filter(isNoise).map((near) => binAt(rows, near));
  const steps = Math.min(Math.round(2 * reach / spacing), NEIGHBOURS.length);
  const centres = Array.from(
    { length: 2 * steps + 1 },
    (_, n) => binAt(rows, hertz + reach * (n - steps) / (steps || 1)),
  );
  return (weights) => {
    const mixed = (parts: Triple): number => parts.reduce((sum, part, index) => sum + part * weights[index]!, 0);
    const power = ({ re, im }: Bin): number => mixed(re) ** 2 + mixed(im) ** 2;
    const ratio = Math.max(...centres.map(power)) * around.length / around.reduce((sum, bin) => sum + power(bin), 0);
    return hertz < EEG_RATE / 2 && ratio > 0 ? ratio : 0;
  };
}

export interface Panel {
  /** 0 for a panel that is not in use. */
  hertz: number;
  /** A multiple of `hertz` to look at too: as a frequency, or else as the factor. */
  harmonic: number;
  weights: Triple;
}

/** The index of the panel that the person looked at, unless that is in doubt. */
export function watchedPanel(rows: readonly Triple[], panels: Panel[]): number | undefined {
  if (rows.length < MIN_SAMPLES) return undefined;
  const flickering = panels.map(({ hertz }) => hertz);
  const scores = panels.map(({ hertz, harmonic, weights }) => {
    if (hertz <= 0) return 0;
    const multiple = harmonic >= 2 && harmonic <= 4 ? harmonic * hertz : harmonic;
    const isOwn = multiple > hertz && multiple % hertz === 0 && !flickering.includes(multiple);
    return Math.max(...(isOwn ? [hertz, multiple] : [hertz]).map((at) => responseAt(rows, at, flickering)(weights)));
  });
  const [best = 0, next = 0] = scores.toSorted((a, b) => b - a);
  return best >= MIN_RATIO && best > MIN_LEAD * next ? scores.indexOf(best) : undefined;
}
