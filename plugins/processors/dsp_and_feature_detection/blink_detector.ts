import { definePlugin, double, whole } from "../../sdk/mod.ts";
import { blinkFinder, EyeSignal } from "./blinks.ts";

export default definePlugin({
  id: "asterics.BlinkDetector",
  category: "DSP and Feature Detection",
  summary: "Finds single and double blinks in the signal of an electrode on the forehead.",
  details: "A blink is a slope above `maxThreshold` and then one below `minThreshold`. The first half of a double " +
    "blink raises `BlinkDetected` too. Nothing is sent for the first 154 samples after a start or a change. " +
    "BlinkDetectorTrainer finds the four settings for a person.",
  inputs: { Input: double("The electro-oculogram") },
  outputs: {
    "Filtered Sample": double("The smoothed signal"),
    Differential: double("Its slope, which the thresholds apply to"),
  },
  triggers: { BlinkDetected: "There was a blink", DoubleblinkDetected: "A second blink has followed the first" },
  properties: {
    SampleRate: whole(250, "The signal's samples a second", { min: 1 }),
    maxThreshold: whole(10000, "The slope above which a blink begins"),
    minThreshold: whole(-10000, "The slope below which a blink ends"),
    BlinkLength: whole(300, "The most milliseconds from a blink's beginning to its end"),
    DoubleBlinkSeparation: whole(500, "The most milliseconds between the halves of a double blink"),
  },
  create({ properties, send, raise }) {
    const build = () => ({
      settings: JSON.stringify(properties),
      signal: new EyeSignal(properties.SampleRate),
      find: blinkFinder(properties),
    });
    let detector = build();
    return {
      inputs: {
        Input(value) {
          const { signal, find } = detector;
          const state = signal.push(value);
          if (state === "warming up") return;
          const blink = state === "step" && find(signal.slope);
          send["Filtered Sample"](signal.smoothed);
          send.Differential(signal.slope);
          if (blink === "single") raise.BlinkDetected();
          if (blink === "double") raise.DoubleblinkDetected();
        },
      },
      changed: () => detector.settings !== JSON.stringify(properties) && (detector = build()),
      start: () => detector = build(),
    };
  },
});
