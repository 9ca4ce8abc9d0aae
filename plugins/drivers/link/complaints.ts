import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";

const PERIOD_MS = 10_000;
const LINES_A_PERIOD = 10;

/** Warnings about bad values, which may come hundreds of times a second and must not bury the log. */
export class Complaints {
  readonly #said = new Set<string>();
  #since = 0;

  constructor(private readonly context: Pick<Services, "log" | "clock">) {}

  say(message: string): void {
    const { log, clock } = this.context;
    if (clock.now() - this.#since > PERIOD_MS) this.#said.clear();
    if (this.#said.size === 0) this.#since = clock.now();
    if (this.#said.has(message) || this.#said.size >= LINES_A_PERIOD) return;
    this.#said.add(message);
    log.warn(this.#said.size < LINES_A_PERIOD ? message : `${message} More warnings are left out for a few seconds.`);
  }

  /** Runs the work. A `Refusal` is logged, because one bad value is no reason to restart a component. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.say(error.message);
    }
  }
}
