/** What every source of a gamepad reports. */

export interface PadState {
  /** Up to six, in the order x, y, z, r, u, v. Each goes from 0 to 1, and one that the pad lacks is undefined. */
  axes: (number | undefined)[];
  /** 0 is up, and so on clockwise to 7. Undefined for a pad without a hat. */
  hat: number | undefined;
  /** A bit for each, from the first. */
  buttons: number;
}

export const HAT_AT_REST = 8;
export const MOST_BUTTONS = 20;

export interface PadEvents {
  /** A state that is `initial` says how things stand. Its buttons are no presses or releases by the person. */
  onState(state: PadState, initial: boolean): unknown;
  onGone(): unknown;
}

/** By `right - left + 1`, and then by `down - up + 1`. */
const HAT_DIRECTIONS = [[7, 6, 5], [0, HAT_AT_REST, 4], [1, 2, 3]];

/** The hat of a pad that reports its cross as four switches. */
export function hatOf(up: boolean, down: boolean, left: boolean, right: boolean): number {
  return HAT_DIRECTIONS[Number(right) - Number(left) + 1]![Number(down) - Number(up) + 1]!;
}
