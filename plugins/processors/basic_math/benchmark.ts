import { definePlugin, double, integer, type Timer, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Benchmark",
  category: "Basic Math",
  summary: "Counts how many samples and events arrive in each period.",
  inputs: { in: double("The samples to count") },
  outputs: {
    dataCount: integer("The samples of the last period"),
    eventCount: integer("The events of the last period"),
  },
  listeners: { eventIncrease: "The event to count", resetCounter: "Sets both counts back to 0" },
  properties: { time: whole(1000, "The period in milliseconds") },
  create({ properties, send, clock }) {
    let samples = 0;
    let events = 0;
    let pending: Timer | undefined;

    function reset(): void {
      samples = events = 0;
    }

    function beginPeriod(): void {
      pending?.cancel();
      pending = clock.after(Math.max(1, properties.time), () => {
        beginPeriod();
        send.dataCount(samples);
        send.eventCount(events);
        reset();
      });
    }

    return {
      inputs: { in: () => samples++ },
      listeners: { eventIncrease: () => events++, resetCounter: reset },
      start() {
        reset();
        beginPeriod();
      },
      resume: beginPeriod,
    };
  },
});
