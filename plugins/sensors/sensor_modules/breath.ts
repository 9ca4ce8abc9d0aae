/** Tells sips and puffs, short and long, from the pressure in a mouthpiece. */
import type { Clock } from "../../sdk/mod.ts";

export interface BreathSettings {
  sipThreshold: number;
  sipTime: number;
  puffThreshold: number;
  puffTime: number;
}

export type BreathEvent = `${"sip" | "puff"}${"" | "Start" | "End"}` | "longSip" | "longPuff";

export class Breath {
  /** Undefined until the pressure has been at rest once: a breath whose start was not seen is none. */
  #state?: { kind: "sip" | "puff"; since: number } | "rest";

  constructor(private readonly settings: BreathSettings, private readonly clock: Clock) {}

  /** Abandons a breath without an event. */
  reset(): void {
    this.#state = undefined;
  }

  /** The events that a new reading causes. */
  take(pressure: number): BreathEvent[] {
    const { sipThreshold, puffThreshold, sipTime, puffTime } = this.settings;
    const kind = pressure <= sipThreshold ? "sip" : pressure >= puffThreshold ? "puff" : "rest";
    const [before, now] = [this.#state, this.clock.now()];
    if (before === undefined ? kind !== "rest" : before !== "rest" && before.kind === kind) return [];
    this.#state = kind === "rest" ? kind : { kind, since: now };
    const events: BreathEvent[] = [];
    if (typeof before === "object") {
      const [time, long] = before.kind === "sip" ? [sipTime, "longSip"] as const : [puffTime, "longPuff"] as const;
      events.push(`${before.kind}End`, now - before.since >= time ? long : before.kind);
    }
    return kind === "rest" ? events : [...events, `${kind}Start`];
  }
}
