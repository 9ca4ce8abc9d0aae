import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Log } from "../../sdk/context.ts";
import type { Cancellation } from "./batch.ts";
import type { Desktop } from "./desktop.ts";
import type { KeyStep } from "./key_strings.ts";

export interface TypingOptions {
  cancelled: Cancellation;
  log: Log;
  /** Carries out a `{WAIT}`. */
  wait(): Promise<void>;
  /** With a holder, chords stay down until it releases them. */
  holder?: object;
}

/** Types the steps in order. A key that cannot be typed is left out, with one warning for each cause. */
export async function typeSteps(desktop: Desktop, steps: Iterable<KeyStep>, options: TypingOptions): Promise<void> {
  const { cancelled, holder, log } = options;
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (warned.size < 10 && !warned.has(message)) log.warn(message);
    if (warned.size < 10) warned.add(message);
  };
  const all = [...steps];
  if (all.length > 1) await desktop.driver.prepare?.(all.flatMap((step) => "chord" in step ? step.chord : []));
  for (const step of all) {
    if (cancelled.aborted) return;
    if ("wait" in step) await options.wait();
    else if ("unknown" in step) warn(`There is no key ${quoted(step.unknown)}, so it was left out.`);
    else {
      try {
        await (holder ? desktop.hold(holder, step.chord, cancelled) : desktop.tap(step.chord, cancelled));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // This rejects if the cause is that the desktop has gone.
        await desktop.driver.settle();
        warn(`A key was left out. ${error.message}`);
      }
    }
  }
}
