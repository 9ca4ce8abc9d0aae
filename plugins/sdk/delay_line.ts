import type { Clock, Timer } from "./context.ts";

export interface DelayLine<T> {
  add(value: T): void;
  lifecycle: Record<"start" | "pause" | "resume" | "stop", () => void>;
}

interface Waiting<T> {
  since: number;
  value: T;
  /** The delay that its timer was set for. */
  delay?: number;
  timer?: Timer;
}

/** Holds values back for a delay, in order. Spread `lifecycle` into the handlers: a pause drops what waits or comes. */
export function delayLine<T>(clock: Clock, delay: () => number, deliver: (value: T) => void): DelayLine<T> {
  let waiting: Waiting<T>[] = [];
  let paused = false;

  // At least 1 ms, so that time passes in a loop that feeds the output back in.
  const remaining = ({ since }: Waiting<T>): number => since + Math.max(1, delay()) - clock.now();
  // Each value has a timer of its own, by which the host knows one that came from a lost sensor.
  const plan = (entry: Waiting<T>): void => {
    entry.timer?.cancel();
    entry.delay = delay();
    entry.timer = clock.after(remaining(entry), () => entry === waiting[0] ? sendFirst() : entry.timer = undefined);
  };
  // As in the original, a new delay applies to everything but the value that is next.
  const sendFirst = (): void => {
    const due = [waiting.shift()!];
    for (let next; (next = waiting[0]) && !(next.timer && next.delay === delay());) {
      if (remaining(next) > 0) plan(next);
      else due.push(waiting.shift()!);
    }
    for (const { timer } of due) timer?.cancel();
    for (const { value } of due) deliver(value);
  };
  const restart = (isPaused: boolean) => (): void => {
    for (const { timer } of waiting) timer?.cancel();
    [waiting, paused] = [[], isPaused];
  };
  return {
    add(value: T): void {
      if (paused) return;
      waiting.push({ since: clock.now(), value });
      plan(waiting.at(-1)!);
    },
    lifecycle: { start: restart(false), pause: restart(true), resume: restart(false), stop: restart(true) },
  };
}
