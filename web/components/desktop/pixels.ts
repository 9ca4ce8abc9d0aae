/** Lengths for a style. Preact adds no unit to a number, and a browser ignores a length without one. */
export function pixels<Name extends string>(lengths: Record<Name, number>): Record<Name, string> {
  const entries = Object.entries<number>(lengths).map(([name, length]) => [name, `${length}px`]);
  return Object.fromEntries(entries);
}
