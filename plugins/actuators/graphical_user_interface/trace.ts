import { clamp } from "../../../models/numbers.ts";

/** In thousandths of the way from the bottom to the top. Null is a sample that was no finite number. */
export type Heights = (number | null)[];

/** The latest samples of a signal. */
export class Trace {
  readonly #ring: Float64Array;
  #count = 0;

  constructor(readonly capacity: number) {
    this.#ring = new Float64Array(capacity);
  }

  add(value: number): void {
    this.#ring[this.#count++ % this.capacity] = value;
  }

  clear(): void {
    this.#count = 0;
  }

  /** Oldest first. */
  get samples(): number[] {
    const first = Math.max(0, this.#count - this.capacity);
    return Array.from({ length: this.#count - first }, (_, index) => this.#ring[(first + index) % this.capacity]!);
  }

  /** Without a scale, the samples fill the height. */
  heights(scale?: { min: number; max: number }): Heights {
    const { samples } = this;
    const finite = samples.filter(Number.isFinite);
    const { min, max } = scale ?? { min: Math.min(...finite), max: Math.max(...finite) };
    return samples.map((value) => Number.isFinite(value) ? Math.round(1000 * share(value, min, max)) : null);
  }
}

/** How far a value is from `min` to `max`, between 0 and 1. */
export function share(value: number, min: number, max: number): number {
  const part = (value - min) / (max - min);
  return Number.isNaN(part) ? 0.5 : clamp(part, 0, 1);
}

/** With two decimals at most. */
export function label(value: number): string {
  return String(Number(value.toFixed(2)));
}

export interface TracesView {
  caption: string;
  capacity: number;
  traces: { name: string; colour: string; heights: Heights }[];
}
