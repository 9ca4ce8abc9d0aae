import type { Services, Timer } from "../sdk/context.ts";

/** Shorter than most dwell times, and longer than a radio link's usual hiccup. */
const SHORTEST_MS = 500;
const MISSED_READINGS = 5;

/** Takes a sensor whose readings have ceased for lost. Its port outlasts a flat battery or a walk out of range. */
export class SilenceWatch {
  #timer: Timer | undefined;
  #silent = false;

  /** `device` is for messages: "the lip mouse". */
  constructor(private readonly context: Pick<Services, "clock" | "lost" | "status">, private readonly device: string) {}

  /** Call it before sending each reading, with the time until the next. Says whether it ends a silence. */
  heard(periodMs = 0): boolean {
    const { clock, lost, status } = this.context;
    this.expectNothing();
    this.#timer = clock.after(Math.max(SHORTEST_MS, MISSED_READINGS * periodMs), () => {
      this.#silent = true;
      status.waiting(`No readings from ${this.device}. Check its power and its connection.`);
      lost(true);
    });
    if (!this.#silent) return false;
    this.#silent = false;
    status.ok(`Connected to ${this.device}.`);
    lost(false);
    return true;
  }

  /** The device has been told to stop or to change its pace, or is known to be gone. */
  expectNothing(): void {
    this.#timer?.cancel();
  }
}
