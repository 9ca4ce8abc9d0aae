import { sum } from "../../../models/numbers.ts";
import { definePlugin, double, number } from "../../sdk/mod.ts";
import { HeartbeatFinder } from "./heartbeats.ts";

const RUNTIME_EVERY = 25;
const PULSE_INTERVALS = 5;

export default definePlugin({
  id: "asterics.HRVAnalysis",
  category: "DSP and Feature Detection",
  summary: "Finds the beats in an ECG, and gives the pulse and measures of heart rate variability.",
  details: "It lets the signal settle for five seconds and learns its height for five more. The measures cover all " +
    "beats since then. As in AsTeRICS, SDNN and SDSD take each deviation from the mean as it was at that beat, so " +
    "they differ a little from the textbook's. AsTeRICS assumes 512 samples a second whatever `samplerate` says: " +
    "check that property in an old model. This is for biofeedback, not for diagnosis.",
  inputs: { HRVInput: double("The ECG") },
  outputs: {
    Runtime: double("Seconds of signal so far, every 25 samples"),
    Pulserate: double("Beats a minute, over the latest five intervals"),
    SDNN: double("The standard deviation of the intervals, in milliseconds"),
    rMSSD: double("The root mean square of DD"),
    SDSD: double("The standard deviation of DD"),
    pNN50: double("The percentage of intervals with a DD above 50"),
    pNN20: double("The percentage of intervals with a DD above 20"),
    DD: double("Milliseconds by which an interval differs from the one before"),
  },
  listeners: { start: "Has no effect, as in AsTeRICS: the analysis starts with the model" },
  properties: {
    samplerate: number(100, "The signal's samples a second", { min: 1, whenMissing: 512 }),
    OutlierRange: number(1.5, "A wave this many times as high as usual is not taken for a beat"),
  },
  create({ properties, send }) {
    function statistics(): (interval: number) => void {
      const latest: number[] = [];
      const total = { intervals: 0, deviations: 0, steps: 0, squares: 0, stepDeviations: 0, over50: 0, over20: 0 };
      let count = 0;
      return (interval) => {
        const step = Math.abs(interval - (latest.at(-1) ?? interval));
        if (latest.push(interval) > PULSE_INTERVALS) latest.shift();
        total.intervals += interval;
        if (++count >= PULSE_INTERVALS) send.Pulserate(60_000 * PULSE_INTERVALS / sum(latest));
        if (count < 2) return;
        total.deviations += (interval - total.intervals / count) ** 2;
        total.steps += step;
        total.squares += step ** 2;
        total.stepDeviations += (step - total.steps / (count - 1)) ** 2;
        if (step > 50) total.over50++;
        if (step > 20) total.over20++;
        send.SDNN(Math.sqrt(total.deviations / count));
        send.DD(step);
        send.rMSSD(Math.sqrt(total.squares / (count - 1)));
        send.SDSD(Math.sqrt(total.stepDeviations / (count - 2)));
        send.pNN50(total.over50 / count * 100);
        send.pNN20(total.over20 / count * 100);
      };
    }

    function analysis(): (value: number) => void {
      const finder = new HeartbeatFinder(() => properties.OutlierRange);
      const report = statistics();
      let [samples, time] = [0, 0];
      let lastBeat: number | undefined;
      return (value) => {
        time += 1000 / properties.samplerate;
        if (samples > 0 && samples % RUNTIME_EVERY === 0) send.Runtime(time / 1000);
        samples++;
        const beat = finder.push(value, time);
        if (beat === undefined) return;
        if (lastBeat !== undefined) report(beat - lastBeat);
        lastBeat = beat;
      };
    }

    let analyse = analysis();
    return { inputs: { HRVInput: (value) => analyse(value) }, start: () => analyse = analysis() };
  },
});
