import { median } from "../../../models/numbers.ts";
import { choice, definePlugin, double, flag, whole } from "../../sdk/mod.ts";

const ROUNDED = "averager with integer output";
const ACCUMULATE = "accumulate for n milliseconds";

export default definePlugin({
  id: "asterics.Averager",
  category: "Basic Math",
  summary: "Smooths a signal by the mean or the median of its latest samples, or adds samples up over a time.",
  details: "A median passes over single spikes that would pull a mean away. When accumulating, the sum is sent with " +
    "the first sample that comes more than `bufferSize` milliseconds after the sum before.",
  inputs: { input: double("The signal", { required: true }) },
  outputs: { output: double("The mean, median or sum") },
  listeners: { enablePlugin: "Takes samples again", disablePlugin: "Ignores samples and sends nothing" },
  properties: {
    enabled: flag(true, "Whether it takes samples"),
    bufferSize: whole(50, "How many samples count, or when accumulating how many milliseconds", {
      min: 0,
      whenMissing: 10,
    }),
    mode: choice(["average", ROUNDED, ACCUMULATE, "median"], "average", "What is worked out"),
    autoReenableTime: whole(0, "Milliseconds after which disablePlugin wears off, or 0 for never"),
  },
  create({ properties, send, clock }) {
    let window: number[] = [];
    let sum = 0;
    let accumulated = 0;
    let lastSent = 0;
    let disabledAt = -Infinity;

    function accumulate(value: number): void {
      const total = accumulated += value;
      if (clock.now() - lastSent <= properties.bufferSize) return;
      beginSum();
      send.output(total);
    }

    function smooth(value: number): void {
      window.push(value);
      sum += value;
      if (window.length > Math.max(1, properties.bufferSize)) sum -= window.shift()!;
      // A running sum would never get over a NaN or an infinity, even after it has left the window.
      if (!Number.isFinite(sum)) sum = window.reduce((a, b) => a + b);
      if (properties.mode === "median") send.output(median(window));
      else send.output(properties.mode === ROUNDED ? Math.round(sum / window.length) || 0 : sum / window.length);
    }

    function beginSum(): void {
      lastSent = clock.now();
      accumulated = 0;
    }

    function forget(): void {
      window = [];
      sum = 0;
    }

    return {
      inputs: {
        input(value) {
          if (!properties.enabled) {
            const { autoReenableTime } = properties;
            if (autoReenableTime === 0 || clock.now() - disabledAt < autoReenableTime) return;
            properties.enabled = true;
          }
          if (properties.mode === ACCUMULATE) accumulate(value);
          else smooth(value);
        },
      },
      listeners: {
        enablePlugin: () => properties.enabled = true,
        disablePlugin() {
          properties.enabled = false;
          disabledAt = clock.now();
        },
      },
      changed: (property) => (property === "bufferSize" || property === "mode") && forget(),
      start() {
        forget();
        beginSum();
      },
      resume: beginSum,
    };
  },
});
