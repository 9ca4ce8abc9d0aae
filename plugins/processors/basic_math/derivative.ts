import { definePlugin, double, whole } from "../../sdk/mod.ts";

/** Makes a function that takes evenly spaced samples and gives the slope, per second, two samples back. */
export function fivePointSlope(sampleRate: number): (value: number) => number {
  let [back1, back2, back3, back4] = [0, 0, 0, 0];
  return (value) => {
    const slope = (8 * back1 - value - 8 * back3 + back4) * sampleRate / 12;
    back4 = back3;
    back3 = back2;
    back2 = back1;
    back1 = value;
    return slope;
  };
}

export default definePlugin({
  id: "asterics.Derivative",
  category: "Basic Math",
  summary: "Gives how fast a signal changes, per second.",
  details: "The slope is taken over five samples and belongs to the middle one, so it is two samples late. " +
    "The signal counts as 0 before the start, and before a change of `SampleFrequency`.",
  inputs: { input: double("The signal", { required: true }) },
  outputs: { output: double("The change per second") },
  properties: { SampleFrequency: whole(250, "The signal's samples a second", { min: 1 }) },
  create({ properties, send }) {
    let rate = properties.SampleFrequency;
    let slope = fivePointSlope(rate);
    const begin = (): unknown => slope = fivePointSlope(rate = properties.SampleFrequency);
    return {
      inputs: { input: (value) => send.output(slope(value)) },
      changed: () => rate !== properties.SampleFrequency && begin(),
      start: begin,
    };
  },
});
