import type { Clock, Timer } from "./context.ts";

export interface DelayLine<T> {
  add(value: T): void;
  lifecycle: Record<"start" | "pause" | "resume" | "stop", () => void>;
}

/** Holds values back for a delay, in order. Spread `lifecycle` into the handlers: a pause drops what waits or comes. */
export function delayLine<T>(clock: Clock, delay: () => number, deliver: (value: T) => void): DelayLine<T> {
  let waiting: { since: number; value: T }[] = [];
  let timer: Timer | undefined;
  let paused = false;

  // At least 1 ms, so that time passes in a loop that feeds the output back in.
  const remaining = (since: number): number => since + Math.max(1, delay()) - clock.now();
  // As in the original, a new delay applies to everything but the value that is next.
  const plan = (): void => {
    timer = waiting[0] && clock.after(remaining(waiting[0].since), () => {
      const due = [waiting.shift()!];
      while (waiting[0] && remaining(waiting[0].since) <= 0) due.push(waiting.shift()!);
      plan();
      for (const { value } of due) deliver(value);
    });
  };
  const restart = (isPaused: boolean) => (): void => {
    timer?.cancel();
    [waiting, timer, paused] = [[], undefined, isPaused];
  };
  return {
    add(value: T): void {
      if (paused) return;
      waiting.push({ since: clock.now(), value });
      if (!timer) plan();
    },
    lifecycle: { start: restart(false), pause: restart(true), resume: restart(false), stop: restart(true) },
  };
}
