/** Actions that run one after another, and that are given up together. */
import { STALE_MS } from "../../sdk/timeline.ts";
import type { InputDriver } from "./driver.ts";

/** Read it just before each press, with no wait in between. */
export interface Cancellation {
  readonly aborted: boolean;
}

const LOOK_MS = 100;

/**
 * It gives itself up if this process or the desktop stands still for long enough to make a click stale. An action's
 * age cannot tell that, because it may rightly have waited behind a long text.
 */
export class Batch implements Cancellation {
  #aborted = false;
  /** When an action last got on, or the desktop last answered. */
  #movedAt = Infinity;
  #looking: ReturnType<typeof setInterval> | undefined;

  /** Without `onStale`, it waits out any standstill. */
  constructor(private readonly onStale?: () => void) {}

  /** It looks at the clock itself, since after a thaw the desktop's answer may come before any timer. */
  get aborted(): boolean {
    this.#moved();
    return this.#aborted;
  }

  get isRunning(): boolean {
    return this.#looking !== undefined;
  }

  begin(driver: InputDriver): void {
    this.#movedAt = performance.now();
    this.#looking = setInterval(() => {
      this.review();
      driver.settle().then(() => this.#moved(), () => {});
    }, LOOK_MS);
  }

  /** Gives up if it has stood still. */
  review(): void {
    if (!this.onStale || performance.now() - this.#movedAt < STALE_MS + LOOK_MS) return;
    this.abort();
    this.onStale();
  }

  /** It may begin again. */
  rest(): void {
    clearInterval(this.#looking);
    this.#looking = undefined;
    this.#movedAt = Infinity;
  }

  abort(): void {
    this.#aborted = true;
    this.rest();
  }

  #moved(): void {
    this.review();
    if (this.isRunning) this.#movedAt = performance.now();
  }
}
