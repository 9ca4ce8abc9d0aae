/** Finding the R waves of an ECG, by levels that follow the height of the latest waves. */
import { sum } from "../../../models/numbers.ts";

const SETTLING_MS = 5000;
const LEARNING_MS = 5000;
/** A wave counts once it is beyond this share of the usual height. */
const LEVEL = 0.7;
const SHORTEST_INTERVAL_MS = 150;
/** How many waves the usual height is taken over. */
const RECENT = 5;

/** Takes a sample, and gives the time of a beat on the sample after that beat's wave has ended. */
type State = (value: number, time: number) => number | void;

export class HeartbeatFinder {
  #state: State;
  /** -1 if the electrodes are the wrong way round. */
  #polarity = 1;
  #upper = 0;
  #middle = 0;
  #lower = 0;
  #tops: number[] = [];
  #troughs: number[] = [];
  #usualTrough = 0;
  #beats = 0;
  #lastBeat = -Infinity;
  #totalWidth = 0;

  /** A wave `outlierRange` times as high as usual is no beat. */
  constructor(private readonly outlierRange: () => number) {
    let first: number | undefined;
    this.#state = (value, time) => {
      if (time > (first ??= time) + SETTLING_MS) (this.#state = this.#learning(time + LEARNING_MS))(value, time);
    };
  }

  /** `time` is in milliseconds. */
  push(value: number, time: number): number | void {
    return this.#state(value * this.#polarity, time);
  }

  #learning(until: number): State {
    let [highest, lowest] = [0, 0];
    return (value, time) => {
      if (time <= until) {
        if (value > highest) highest = value;
        if (value < lowest) lowest = value;
        return;
      }
      // As in the original, the levels of a reversed signal change sign but not place. The first waves set them right.
      this.#polarity = -lowest > highest ? -1 : 1;
      this.#upper = this.#polarity * highest * LEVEL;
      this.#lower = this.#polarity * lowest * LEVEL;
      this.#middle = this.#polarity * (highest + lowest) / 2;
      this.#state = this.#between;
    };
  }

  #between(value: number): void {
    if (value >= this.#middle && value >= this.#upper) this.#state = this.#wave();
    if (value < this.#middle && value <= this.#lower) this.#state = this.#trough();
  }

  #wave(): State {
    let [top, topAt, began] = [0, this.#lastBeat, 0];
    let above = false;
    return (value, time) => {
      if (value >= this.#upper) {
        if (!above) began = time;
        above = true;
        if (value > top) [top, topAt] = [value, time];
        return;
      }
      above = false;
      const width = time - began;
      const usualWidth = this.#totalWidth / this.#beats;
      const settled = this.#beats >= RECENT;
      if (settled && (width > usualWidth * 1.5 || width < usualWidth * 0.5)) return;
      const tooHigh = settled && top >= sum(this.#tops) / RECENT * this.outlierRange();
      // The original keeps such a wave as its candidate, and so never finds a beat again.
      if (tooHigh || !(topAt - this.#lastBeat >= SHORTEST_INTERVAL_MS)) this.#state = this.#wave();
      else this.#state = () => this.#accept(top, topAt, width);
    };
  }

  #accept(top: number, time: number, width: number): number {
    this.#tops = [...this.#tops, top].slice(-RECENT);
    const usualTop = sum(this.#tops) / this.#tops.length;
    this.#upper = usualTop * LEVEL;
    if (this.#tops.length === RECENT && this.#troughs.length === RECENT) {
      this.#middle = (usualTop + this.#usualTrough) / 2;
    }
    // As in the original, the first wave is counted but its width is not.
    if (this.#beats++ > 0) this.#totalWidth += width;
    this.#state = this.#between;
    return this.#lastBeat = time;
  }

  #trough(): State {
    let bottom = 0;
    return (value) => {
      if (value <= this.#lower) return void (bottom = Math.min(bottom, value));
      this.#state = () => {
        const troughs = this.#troughs = [...this.#troughs, bottom].slice(-RECENT);
        // As in the original, four troughs are divided by five.
        this.#usualTrough = sum(troughs.slice(1 - RECENT)) / troughs.length;
        this.#lower = this.#usualTrough * LEVEL;
        this.#state = this.#between;
      };
    };
  }
}
