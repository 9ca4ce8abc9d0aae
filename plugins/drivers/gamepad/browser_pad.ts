/** A pad that a browser with the desktop page reads through the Gamepad API. */
import { z } from "zod";
import type { Clock, Timer } from "../../sdk/context.ts";
import { bitsWhere } from "../bits.ts";
import { hatOf, MOST_BUTTONS, type PadEvents, type PadState } from "./pad.ts";

const BrowserPad = z.object({
  name: z.string().max(200),
  /** Whether the browser knows the pad, and has put it into the standard layout. */
  standard: z.boolean(),
  axes: z.array(z.number().min(-1).max(1)).max(6),
  buttons: z.array(z.boolean()).max(32),
});

/** Sent on each change, and four times a second. Without `pad`, the page has none any more. */
export const PadGesture = z.object({ page: z.string().max(40), pad: BrowserPad.optional() });
export type PadGesture = z.infer<typeof PadGesture>;

const SILENCE_MS = 1000;
/** Models count a pad's buttons from the top one, clockwise. These are their places in the standard layout. */
const STANDARD_BUTTONS = [3, 1, 0, 2, 4, 5, 6, 7, 8, 9, 10, 11, 16, 17];
const [UP, DOWN, LEFT, RIGHT] = [12, 13, 14, 15];

function stateOf({ standard, axes, buttons }: z.infer<typeof BrowserPad>): PadState {
  const isDown = (n: number | undefined): boolean => buttons[n ?? -1] ?? false;
  return {
    axes: axes.map((axis) => (axis + 1) / 2),
    hat: standard ? hatOf(isDown(UP), isDown(DOWN), isDown(LEFT), isDown(RIGHT)) : undefined,
    buttons: bitsWhere(MOST_BUTTONS, (n) => isDown(standard ? STANDARD_BUTTONS[n] : n)),
  };
}

/** Follows one page for as long as it sends, so that a second screen with a pad does not mix in. */
export class BrowserPadFollower {
  /** Undefined while no page has a pad. */
  name: string | undefined;
  #page: string | undefined;
  #silence: Timer | undefined;

  constructor(private readonly clock: Clock, private readonly events: PadEvents) {}

  take({ page, pad }: PadGesture): void {
    if (page !== (this.#page ?? page)) return;
    if (!pad) return this.#end();
    const initial = pad.name !== this.name;
    [this.#page, this.name] = [page, pad.name];
    this.#silence?.cancel();
    this.#silence = this.clock.after(SILENCE_MS, () => this.#end());
    this.events.onState(stateOf(pad), initial);
  }

  #end(): void {
    this.#silence?.cancel();
    if (this.#page === undefined) return;
    this.#page = this.name = undefined;
    this.events.onGone();
  }
}
