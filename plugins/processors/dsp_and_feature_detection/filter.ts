import { choice, definePlugin, double, number, whole } from "../../sdk/mod.ts";
import { bandPass, FirFilter } from "./fir.ts";

const LONGEST = 100_000;

export default definePlugin({
  id: "asterics.Filter",
  category: "DSP and Feature Detection",
  summary: "Keeps the low, the high or a band of frequencies of a signal, with a FIR filter, and gives their power.",
  details: "The filter is a sinc without a window, as in AsTeRICS, and delays the signal by half its order. An order " +
    "near the sample rate separates frequencies that are a hertz or two apart. Use an odd order for a high pass. " +
    "Changing a property empties the filter.",
  inputs: { Input: double("The signal") },
  outputs: { Output: double("The filtered signal"), SignalPower: double("The mean square of the filtered signal") },
  properties: {
    Order: whole(500, "The number of taps", { min: 1, max: LONGEST, whenMissing: 2 }),
    CutoffFreq1: number(0, "The cutoff in hertz, or the lower end of the band"),
    CutoffFreq2: number(0, "The upper end of the band in hertz"),
    SamplingRate: whole(500, "The signal's samples a second", { min: 1 }),
    Type: choice(["Low pass", "High pass", "Band pass"], "Low pass", "Which frequencies pass"),
    SignalPowerUpdateRate: whole(1, "The power is sent once in so many samples"),
    SignalPowerBufferSize: whole(125, "Over how many samples the power is taken", { min: 1, max: LONGEST }),
  },
  create({ properties, send }) {
    function build(): { settings: string; signal: FirFilter; power: FirFilter; sincePower: number } {
      const { Order, Type, SamplingRate, SignalPowerBufferSize } = properties;
      const [first, second] = [properties.CutoffFreq1 / SamplingRate, properties.CutoffFreq2 / SamplingRate];
      const [from, to] = Type === "Low pass" ? [0, first] : [first, Type === "High pass" ? 0.5 : second];
      return {
        settings: JSON.stringify(properties),
        signal: new FirFilter(bandPass(Order, from, to)),
        power: new FirFilter(new Float64Array(SignalPowerBufferSize).fill(1 / SignalPowerBufferSize)),
        sincePower: 0,
      };
    }

    let filter = build();
    return {
      inputs: {
        Input(value) {
          const output = filter.signal.push(value).output();
          filter.power.push(output * output);
          send.Output(output);
          if (++filter.sincePower < properties.SignalPowerUpdateRate) return;
          filter.sincePower = 0;
          send.SignalPower(filter.power.output());
        },
      },
      changed: () => filter.settings !== JSON.stringify(properties) && (filter = build()),
      start: () => filter = build(),
    };
  },
});
