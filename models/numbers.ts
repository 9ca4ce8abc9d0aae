/** The value, or the nearer limit if it lies outside them. Where the limits cross, `max` wins. NaN stays NaN. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}
