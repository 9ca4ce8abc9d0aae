import type { Clock } from "../sdk/mod.ts";

/** Sends a state at once, but not more often than a device can take it. The last change is never left out. */
export class Pacer {
  #resting = false;
  #due = false;
  #timer?: { cancel(): void };

  constructor(private readonly clock: Clock, private readonly gapMs: () => number, private readonly send: () => void) {}

  /** The state has changed. */
  request(): void {
    this.#due = true;
    if (!this.#resting) this.flush();
  }

  /** Sends a change that is waiting. */
  flush(): void {
    if (!this.#due) return;
    this.cancel();
    this.#resting = true;
    this.#timer = this.clock.after(this.gapMs(), () => {
      this.#resting = false;
      this.flush();
    });
    this.send();
  }

  /** Forgets a change that is waiting. */
  cancel(): void {
    this.#timer?.cancel();
    this.#resting = this.#due = false;
  }
}
