import { sum } from "../../../models/numbers.ts";
import { definePlugin, double, whole } from "../../sdk/mod.ts";
import { FirFilter, lowPass } from "../dsp_and_feature_detection/fir.ts";

const TAPS = 251;

export default definePlugin({
  id: "asterics.Decimation",
  category: "Basic Math",
  summary: "Lowers a signal's sample rate, after taking out the frequencies that the lower rate cannot carry.",
  note: "The timing is that of AsTeRICS, but the values differ by up to 16%: its filter's gain swings that much, " +
    "and ours is flat.",
  details: "The first value comes with sample 251, once the filter is full, and the signal is 125 samples late. " +
    "A ratio of 1 passes every sample as it is. The output is a number, though AsTeRICS declares it a boolean.",
  inputs: { input: double("The signal", { required: true }) },
  outputs: { output: double("The signal at the lower rate") },
  properties: {
    DownSamplingRatio: whole(1, "How many samples in give one sample out", { min: 1, max: 11, whenMissing: 2 }),
  },
  create({ properties, send }) {
    let ratio = 1;
    let filter: FirFilter | undefined;
    let untilNext = 0;
    return {
      inputs: {
        input(value) {
          if (ratio !== properties.DownSamplingRatio) {
            ratio = properties.DownSamplingRatio;
            filter = ratio > 1 ? new FirFilter(antiAliasing(ratio)) : undefined;
            untilNext = TAPS;
          }
          if (!filter) return send.output(value);
          filter.push(value);
          if (--untilNext > 0) return;
          untilNext = ratio;
          send.output(filter.output());
        },
      },
    };
  },
});

/** A low pass at half the new rate, under a Hamming window, with a gain of 1. */
function antiAliasing(ratio: number): Float64Array {
  const taps = lowPass(TAPS, 0.5 / ratio).map((tap, n) => tap * (0.54 - 0.46 * Math.cos(2 * Math.PI * n / (TAPS - 1))));
  const gain = sum(taps);
  return taps.map((tap) => tap / gain);
}
