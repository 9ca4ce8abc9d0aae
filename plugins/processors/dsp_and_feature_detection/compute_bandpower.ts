import type FFT from "fft.js";
import { definePlugin, double, Refusal, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.ComputeBandpower",
  category: "DSP and Feature Detection",
  summary: "Gives the power of a signal within a band of frequencies, such as the alpha band of an EEG.",
  details: "The first value comes once `DataLen` samples have arrived. A sine of amplitude A within the band gives " +
    "A²/2. No window is applied, and the frequencies are `SampleRate` / `DataLen` apart.",
  inputs: { input: double("The signal", { required: true }) },
  outputs: { output: double("The power within the band") },
  properties: {
    DataLen: whole(1024, "How many samples each result is taken over: a power of two", {
      min: 2,
      max: 65536,
      check(length) {
        if (length & (length - 1)) throw new Refusal(`${length} is not a power of two. Use one such as 256 or 512.`);
      },
    }),
    SampleRate: whole(250, "The signal's samples a second", { min: 1 }),
    StartBandFrequency: whole(0, "The lower end of the band in hertz", { min: 0 }),
    EndBandFrequency: whole(125, "The upper end of the band in hertz", { min: 0 }),
    PsdComputingRate: whole(100, "The percentage of DataLen after which the next result is due", { min: 1, max: 100 }),
  },
  create({ properties, send }) {
    let Transform: typeof FFT;
    let transform: FFT | undefined;
    let spectrum = new Float64Array();
    let window: number[] = [];
    let sinceResult = 0;

    function power(): number {
      const { DataLen, SampleRate, StartBandFrequency, EndBandFrequency } = properties;
      if (transform?.size !== DataLen) [transform, spectrum] = [new Transform(DataLen), new Float64Array(2 * DataLen)];
      transform.realTransform(spectrum, window);
      const last = Math.min(DataLen / 2 - 1, EndBandFrequency * DataLen / SampleRate);
      let sum = 0;
      for (let bin = Math.ceil(StartBandFrequency * DataLen / SampleRate); bin <= last; bin++) {
        sum += spectrum[2 * bin]! ** 2 + spectrum[2 * bin + 1]! ** 2;
      }
      return 2 * sum / DataLen ** 2;
    }

    return {
      inputs: {
        input(value) {
          const { DataLen, PsdComputingRate } = properties;
          if (window.push(value) > DataLen) window.shift();
          if (++sinceResult < Math.trunc(PsdComputingRate * DataLen / 100) || window.length < DataLen) return;
          sinceResult = 0;
          const result = power();
          if (!Number.isNaN(result)) send.output(result);
        },
      },
      changed: (property) => property === "DataLen" && (window = window.slice(-properties.DataLen)),
      async start() {
        window = window.slice(-properties.DataLen);
        Transform = (await import("fft.js")).default;
      },
    };
  },
});
