/** Sounds that are worked out as they play: steady tones, and the notes of an instrument. */
import type { Timbre } from "./instruments.ts";
import { RATE, type Sound } from "./sound.ts";

/** Each from -1 to 1, for a phase from 0 to 1. */
const WAVEFORMS = {
  sine: (phase: number): number => Math.sin(2 * Math.PI * phase),
  square: (phase: number): number => phase < 0.5 ? 1 : -1,
  sawtooth: (phase: number): number => 2 * phase - 1,
};

/** Of full scale. A steady tone at full scale hurts. */
const LOUDNESS = 0.3;
/** The share of a change in level that one frame makes. A sudden change would click. */
const GLIDE = 1 / (0.004 * RATE);
const INAUDIBLE = 0.001, MOST_NOTES = 6, RELEASE_SECONDS = 0.09;

/** A tone for each ear. */
export class Tones implements Sound {
  readonly isLive = true;
  /** In hertz. */
  readonly frequencies = [440, 440];
  isOn = false;
  #phases = [0, 0];
  #level = 0;

  constructor(private readonly settings: () => { waveform: keyof typeof WAVEFORMS; isSeparate: boolean }) {}

  get isOver(): boolean {
    return !this.isOn && this.#level < INAUDIBLE;
  }

  fill(frames: Float32Array): number {
    const { waveform, isSeparate } = this.settings(), wave = WAVEFORMS[waveform];
    const next = (side: number): number =>
      wave(this.#phases[side] = (this.#phases[side]! + this.frequencies[side]! / RATE) % 1) * this.#level * LOUDNESS;
    for (let at = 0; at < frames.length; at += 2) {
      this.#level += (Number(this.isOn) - this.#level) * GLIDE;
      const left = next(0), right = next(1);
      frames[at] = isSeparate ? left : (left + right) / 2;
      frames[at + 1] = isSeparate ? right : frames[at]!;
    }
    return frames.length / 2;
  }
}

interface Note {
  /** Each overtone as a point that turns on a circle, which is cheaper than a sine for each frame. */
  partials: { x: number; y: number; cos: number; sin: number }[];
  level: number;
  attack: number;
  /** What a frame leaves of the level. */
  fade: number;
  /** It has sounded, and so may be let go. A note that is on and off at once is still heard. */
  hasBegun: boolean;
  isHeld: boolean;
}

/** Holds one note at a time, while those before it die away. */
export class Notes implements Sound {
  readonly isLive = true;
  /** From 0 to 1. */
  volume = 1;
  #volume = 1;
  #notes: Note[] = [];

  get isOver(): boolean {
    return this.#notes.length === 0;
  }

  /** `key` is a MIDI note: 69 is 440 Hz. */
  press(key: number, { overtones, fadeSeconds }: Timbre): void {
    this.lift();
    const turn = 2 * Math.PI * 440 * 2 ** ((key - 69) / 12) / RATE;
    const total = overtones.reduce((sum, [, strength]) => sum + strength, 0);
    const partials = overtones.filter(([ratio]) => ratio * turn < Math.PI).map(([ratio, strength]) => (
      { x: strength / total, y: 0, cos: Math.cos(ratio * turn), sin: Math.sin(ratio * turn) }
    ));
    const note = { partials, level: 1, attack: 0, fade: fadeOf(fadeSeconds), hasBegun: false, isHeld: true };
    // Of notes that come faster than sound is made, the last counts.
    this.#notes = [...this.#notes.filter(({ hasBegun }) => hasBegun).slice(1 - MOST_NOTES), note];
  }

  lift(): void {
    for (const note of this.#notes) note.isHeld = false;
  }

  close(): void {
    this.#notes = [];
  }

  fill(frames: Float32Array): number {
    if (frames.length === 0) return 0;
    for (const note of this.#notes) {
      const fade = note.isHeld || !note.hasBegun ? note.fade : Math.min(note.fade, fadeOf(RELEASE_SECONDS));
      note.hasBegun = true;
      for (let at = 0; at < frames.length; at += 2) {
        let sum = 0;
        for (const partial of note.partials) {
          const { x, y, cos, sin } = partial;
          partial.x = x * cos - y * sin;
          sum += partial.y = x * sin + y * cos;
        }
        frames[at]! += sum * (note.level *= fade) * (note.attack += (1 - note.attack) * GLIDE);
      }
    }
    for (let at = 0; at < frames.length; at += 2) {
      frames[at + 1] = frames[at]! *= LOUDNESS * (this.#volume += (this.volume - this.#volume) * GLIDE);
    }
    this.#notes = this.#notes.filter(({ level }) => level > INAUDIBLE);
    return frames.length / 2;
  }
}

function fadeOf(seconds: number): number {
  return Math.exp(-1 / (seconds * RATE));
}
