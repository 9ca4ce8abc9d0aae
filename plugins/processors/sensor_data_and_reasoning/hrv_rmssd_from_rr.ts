import { definePlugin, double, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.HRVRmssdFromRR",
  category: "Sensor Data and Reasoning",
  summary: "Gives the heart rate variability (RMSSD) of the latest intervals between heartbeats.",
  details: "RMSSD is the root mean square of the differences between one interval and the next. The first value " +
    "comes once the window is full, and then one with every interval.",
  inputs: { rrInterval: double("The time from one beat to the next") },
  outputs: { rmssd: double("The RMSSD, in the unit of the intervals") },
  listeners: {
    resetCalculation: "Empties the window",
    pauseCalculation: "Goes on collecting intervals, but sends nothing",
    continueCalculation: "Ends pauseCalculation",
    pauseComponent: "Ignores intervals",
    continueComponent: "Ends pauseComponent",
  },
  triggers: { rmssdRecalculated: "A new value has been sent" },
  properties: { rmssdWindowSize: whole(100, "How many intervals count", { min: 2 }) },
  create({ properties, send, raise }) {
    const intervals: number[] = [];
    let [collecting, sending] = [true, true];
    return {
      inputs: {
        rrInterval(interval) {
          if (!collecting) return;
          const surplus = intervals.push(interval) - properties.rmssdWindowSize;
          if (surplus < 0) return;
          intervals.splice(0, surplus);
          if (!sending) return;
          const squares = intervals.reduce((sum, value, n) => sum + (value - (intervals[n - 1] ?? value)) ** 2, 0);
          send.rmssd(Math.sqrt(squares / (intervals.length - 1)));
          raise.rmssdRecalculated();
        },
      },
      listeners: {
        resetCalculation: () => intervals.length = 0,
        pauseCalculation: () => sending = false,
        continueCalculation: () => sending = true,
        pauseComponent: () => collecting = false,
        continueComponent: () => collecting = true,
      },
    };
  },
});
