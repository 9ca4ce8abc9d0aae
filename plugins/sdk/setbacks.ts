import { Refusal } from "../../models/refusal.ts";
import type { Status } from "./context.ts";

/**
 * For work that a user's text can defeat, such as a pattern. A refusal shows as the component's status and gives
 * undefined, and the next success clears it.
 */
export function setbacks(status: Status): <T>(work: () => T) => T | undefined {
  let shown = false;
  return (work) => {
    try {
      const result = work();
      if (shown) status.ok();
      shown = false;
      return result;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      shown = true;
      status.warning(error.message);
    }
  };
}

/** A function that works its result out again only when its argument differs from the last. */
export function lastResult<T>(make: (text: string) => T): (text: string) => T {
  let last: { text: string; result: T } | undefined;
  return (text) => (last?.text === text ? last : last = { text, result: make(text) }).result;
}
