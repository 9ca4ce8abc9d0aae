/** The value, or the nearer limit if it lies outside them. Where the limits cross, `max` wins. NaN stays NaN. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The middle of the values that are numbers, or NaN if none is. */
export function median(values: number[]): number {
  const sorted = new Float64Array(values.filter((value) => !Number.isNaN(value))).sort();
  const [low = NaN, high = NaN] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === high ? low : low + (high - low) / 2;
}
