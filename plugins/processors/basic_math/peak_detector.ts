import { sum } from "../../../models/numbers.ts";
import { choice, definePlugin, double, whole } from "../../sdk/mod.ts";

const MOST_PEAKS = 99;

export default definePlugin({
  id: "asterics.PeakDetector",
  category: "Basic Math",
  summary: "Finds the tops and bottoms of a signal, and the time between them.",
  details: "A peak is known one sample after it, when the signal turns. With `comparePeaks`, a peak is compared with " +
    "the mean of the latest peaks of its kind, itself included. Peaks that have not yet happened count as 0.",
  inputs: { in: double("The signal") },
  outputs: {
    top: double("The value of each top"),
    bottom: double("The value of each bottom"),
    time: double("The time since the peak before, or the peaks a minute"),
  },
  triggers: { topDetected: "There was a top", bottomDetected: "There was a bottom" },
  properties: {
    mode: choice(["detect tops", "detect bottoms", "detect both"], "detect tops", "Which peaks count"),
    comparePeaks: whole(0, `How many peaks to compare with, up to ${MOST_PEAKS}, or 0 to take every peak`),
    validTopPercentage: whole(0, "A top must be above this percentage of the mean"),
    validBottomPercentage: whole(0, "A bottom must be below this percentage of the mean"),
    timeMode: choice(["milliseconds", "BPM"], "milliseconds", "The unit of the output time"),
  },
  create({ properties, send, raise, clock }) {
    let previous = 0;
    let slope = 0;
    let lastPeakAt: number | undefined;

    /** Makes the test for one kind of peak, which remembers the peaks that it is given. */
    function judge(passes: (peak: number, mean: number) => boolean): (peak: number) => boolean {
      const peaks = new Float64Array(MOST_PEAKS);
      let next = 0;
      return (peak) => {
        const count = Math.min(properties.comparePeaks, MOST_PEAKS);
        if (count <= 0) return true;
        peaks[next] = peak;
        next = (next + 1) % count;
        return passes(peak, sum(peaks.subarray(0, count)) / count);
      };
    }
    const isTop = judge((peak, mean) => peak > mean * properties.validTopPercentage / 100);
    const isBottom = judge((peak, mean) => peak < mean * properties.validBottomPercentage / 100);

    function report(detected: () => void, output: (peak: number) => void, peak: number): void {
      detected();
      output(peak);
      const before = lastPeakAt;
      lastPeakAt = Math.round(clock.now());
      if (before === undefined) return;
      if (properties.timeMode === "milliseconds") send.time(lastPeakAt - before);
      else if (lastPeakAt > before) send.time(Math.trunc(60_000 / (lastPeakAt - before)));
    }

    return {
      inputs: {
        in(value) {
          const peak = previous;
          const before = slope;
          previous = value;
          slope = Math.sign(value - peak) || slope;
          if (before === 0 || slope === before) return;
          if (slope < 0) {
            if (properties.mode !== "detect bottoms" && isTop(peak)) report(raise.topDetected, send.top, peak);
          } else if (properties.mode !== "detect tops" && isBottom(peak)) {
            report(raise.bottomDetected, send.bottom, peak);
          }
        },
      },
    };
  },
});
