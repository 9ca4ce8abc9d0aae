import { choice, definePlugin, double, number, whole } from "../../sdk/mod.ts";
import { CHARACTERISTICS, type IirDesign, iirFilter, PASS_TYPES } from "./iir.ts";

export default definePlugin({
  id: "asterics.IIRFilter",
  category: "DSP and Feature Detection",
  summary: "Keeps or removes a range of frequencies with a Butterworth, Chebyshev or Bessel filter.",
  details:
    "Butterworth is flat, Chebyshev is steeper but ripples, and Bessel keeps the shape of a wave best. Cutoffs " +
    "must be below half the sample rate. As in AsTeRICS, changes take effect when the model next starts.",
  inputs: { in: double("The signal") },
  outputs: {
    out: double("The filtered signal"),
    magnitude: double("The amplitude of the signal within the band. Only a band pass sends it"),
  },
  properties: {
    passType: choice(PASS_TYPES, "lowpass", "Which frequencies pass"),
    characteristicType: choice(CHARACTERISTICS, "butterworth", "The kind of filter"),
    order: whole(4, "The order. Higher is steeper, and lags more", { min: 1, max: 20 }),
    samplingFrequency: number(100, "The signal's samples a second"),
    fc1: number(10, "The cutoff in hertz, or the lower end of the band"),
    fc2: number(20, "The upper end of the band in hertz"),
    ripple: number(-1, "A Chebyshev filter's ripple in decibels, below 0"),
  },
  create({ properties, send, status }) {
    let filter: ((value: number) => number) | undefined;
    let magnitude: typeof filter;

    function build(): void {
      // As in the original, a value on the wrong side of 0 stands for the default.
      const positive = (value: number, otherwise: number): number => value > 0 ? value : otherwise;
      const rate = positive(properties.samplingFrequency, 100);
      const design: IirDesign = {
        passType: properties.passType,
        characteristic: properties.characteristicType,
        order: properties.order,
        ripple: -positive(-properties.ripple, 1),
        from: positive(properties.fc1, 10) / rate,
        to: positive(properties.fc2, 20) / rate,
      };
      const band = design.passType.startsWith("band");
      filter = undefined;
      if (band && design.to <= design.from) return status.error("The band is empty. Make fc2 higher than fc1.");
      if ((band ? design.to : design.from) >= 0.5) {
        return status.error(`${band ? "fc2" : "fc1"} is too high. Keep it below ${rate / 2}, half the sample rate.`);
      }
      status.ok();
      filter = iirFilter(design);
      magnitude = design.passType === "bandpass" ? envelope(design) : undefined;
    }

    return {
      inputs: {
        in(value) {
          if (!filter) return;
          send.out(filter(value));
          if (magnitude) send.magnitude(magnitude(value));
        },
      },
      changed: () => filter ?? build(),
      start: build,
    };
  },
});

/** Shifts the middle of the band down to 0 Hz, where a low pass leaves only the band's amplitude. */
function envelope(band: IirDesign): (value: number) => number {
  const lowPass: IirDesign = { ...band, passType: "lowpass", from: (band.to - band.from) / 2 };
  const [sine, cosine] = [iirFilter(lowPass), iirFilter(lowPass)];
  let count = 0;
  return (value) => {
    const phase = Math.PI * (band.from + band.to) * count++;
    return 2 * Math.hypot(sine(value * Math.sin(phase)), cosine(value * Math.cos(phase)));
  };
}
