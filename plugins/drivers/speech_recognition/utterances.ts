/** Cuts what a microphone hears into utterances, by its level above the room's noise. */

export const SPEECH_RATE = 16_000;

const FRAME = SPEECH_RATE / 100;
/** In frames of 10 ms. The pause that ends an utterance leaves time for a breath between words. */
const NOISE_WINDOW = 300, PAUSE = 60, MARGIN = 15, SHORTEST = 10, LONGEST = 700;
/** In decibels above the noise. Speech that never stands out clearly is often taken for the wrong command. */
const VOICED_DB = 9, CLEAR_DB = 22;
/** The level of a microphone that gives pure silence. */
const QUIETEST_DB = 15;

export interface Utterance {
  samples: Int16Array;
  /** How long ago it began. */
  ageMs: number;
  isClear: boolean;
}

/** Returns the function that takes the samples. Speech that goes on for too long to be a command is left out. */
export function utteranceCutter(onUtterance: (utterance: Utterance) => void): (samples: Int16Array) => void {
  const levels: number[] = [];
  let frames: Int16Array[] = [], frame = new Int16Array(FRAME), filled = 0;
  let voiced = 0, length = 0, quiet = 0, peak = 0;

  function take(frame: Int16Array): void {
    const level = levelOf(frame);
    if (levels.push(level) > NOISE_WINDOW) levels.shift();
    const aboveNoise = level - levels.toSorted((a, b) => a - b)[Math.floor(levels.length / 10)]!;
    if (length <= LONGEST + PAUSE) frames.push(frame);
    if (aboveNoise > VOICED_DB) [voiced, quiet, peak] = [voiced + 1, 0, Math.max(peak, aboveNoise)];
    else quiet++;
    if (voiced === 0) return void (frames = frames.slice(-MARGIN));
    length++;
    if (quiet < PAUSE) return;
    if (voiced >= SHORTEST && length <= LONGEST + PAUSE) {
      const kept = frames.slice(0, MARGIN - PAUSE), samples = new Int16Array(kept.length * FRAME);
      kept.forEach((frame, index) => samples.set(frame, index * FRAME));
      onUtterance({ samples, ageMs: 10 * length, isClear: peak >= CLEAR_DB });
    }
    frames = frames.slice(-MARGIN);
    voiced = length = peak = 0;
  }

  return (samples) => {
    for (const sample of samples) {
      frame[filled++] = sample;
      if (filled < FRAME) continue;
      const full = frame;
      [frame, filled] = [new Int16Array(FRAME), 0];
      take(full);
    }
  };
}

/** In decibels, with hum and any offset damped. */
function levelOf(frame: Int16Array): number {
  let energy = 0, low = frame[0]!;
  for (const sample of frame) energy += (sample - (low += (sample - low) / 12)) ** 2;
  return Math.max(QUIETEST_DB, 10 * Math.log10(energy / frame.length));
}
