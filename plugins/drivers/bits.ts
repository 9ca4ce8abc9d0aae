/** Switches and buttons that a device reports as the bits of one number. */

/** Each bit below `count` that differs, from the lowest up, and whether it is set now. */
export function changedBits(before: number, now: number, count: number): { bit: number; set: boolean }[] {
  return Array.from({ length: count }, (_, bit) => ({ bit, set: (now >> bit & 1) === 1 }))
    .filter(({ bit }) => (before ^ now) >> bit & 1);
}

/** A number with those of its lowest `count` bits set that pass the test. */
export function bitsWhere(count: number, test: (bit: number) => unknown): number {
  return Array.from({ length: count }, (_, bit) => test(bit) ? 1 << bit : 0).reduce((all, bit) => all | bit, 0);
}

export function withBit(bits: number, bit: number, set: boolean): number {
  return set ? bits | 1 << bit : bits & ~(1 << bit);
}
