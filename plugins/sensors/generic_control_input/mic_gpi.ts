import type FFT from "fft.js";
import { isFromPage, listen, microphoneNames, SYSTEM_DEFAULT } from "../../drivers/sound/microphone.ts";
import { AUDIBLE } from "../../drivers/sound/playback.ts";
import type { SoundView } from "../../drivers/sound/sound.ts";
import { choice, definePlugin, double, flag, integer, number, text, whole } from "../../sdk/mod.ts";

const mean = (values: number[]): number => Math.trunc(values.reduce((sum, value) => sum + value) / values.length) + 0;
const LEVELS = {
  "average sample values": mean,
  "average absolute sample values": (block: number[]) => mean(block.map(Math.abs)),
  "min value": (block: number[]) => Math.min(...block),
  "max value": (block: number[]) => Math.max(...block),
  "max absolute value": (block: number[]) => Math.max(...block.map(Math.abs)),
};
const BARS = "▁▂▃▅▇";

export default definePlugin({
  id: "asterics.MicGPI",
  category: "Generic Control Input",
  summary: "Makes a switch of a sound, a puff, or a button that is plugged into the microphone socket.",
  details: "Samples count from -128 to 127. It needs ffmpeg on its host, unless `captureDevice` is `browser`.",
  ...AUDIBLE,
  inputs: {
    thresholdLow: integer("Takes the place of `thresholdLow`"),
    thresholdHigh: integer("Takes the place of `thresholdHigh`"),
  },
  outputs: { pressure: double("The level of each block"), frequency: integer("Its strongest frequency, in hertz") },
  triggers: {
    inLow: "The level has fallen below the low threshold",
    inHigh: "The level has risen above the high threshold",
  },
  properties: {
    samplingFrequency: whole(8000, "Samples a second, from 300 to 44100"),
    sampleSize: choice(["32", "64", "128", "256", "512", "1024", "2048"], "128", "Samples in a block"),
    mode: choice(Object.keys(LEVELS) as (keyof typeof LEVELS)[], "average absolute sample values", "What the level is"),
    thresholdLow: whole(-30, "The level for `inLow`"),
    thresholdHigh: whole(30, "The level for `inHigh`"),
    noiseLevel: number(1.5, "Smaller samples count as 0"),
    calculateFrequency: flag(false, "Sends `frequency`", { whenMissing: true }),
    printSpectrum: flag(false, "Also logs the spectrum, once a second"),
    captureDevice: text(SYSTEM_DEFAULT, "A part of the microphone's name, or `browser` for the desktop page's", {
      dynamic: true,
    }),
  },
  create(context) {
    const { properties, send, raise, status, clock } = context;
    const rate = (): number => Math.max(300, Math.min(44_100, properties.samplingFrequency));
    let Transform: typeof FFT, transform: FFT | undefined;
    let listening: AbortController | undefined;
    let block: number[] = [], isLow = false, isHigh = false, wasHeard = false, loggedAt = -Infinity;

    function sendFrequency(block: number[]): void {
      const size = block.length, bins: number[] = [];
      if (transform?.size !== size) transform = new Transform(size);
      transform.realTransform(bins, block.map((sample, at) => sample * Math.sin(Math.PI * at / size) ** 2));
      // On the original's scale, on which the noise level also applies to the spectrum.
      const strengths = Array.from(
        { length: size / 2 },
        (_, at) => 20 * Math.hypot(bins[2 * at]!, bins[2 * at + 1]!) / size,
      )
        .map((strength) => strength < properties.noiseLevel ? 0 : strength);
      send.frequency(strengths.indexOf(Math.max(...strengths)) * rate() / size);
      if (!properties.printSpectrum || clock.now() - loggedAt < 1000) return;
      loggedAt = clock.now();
      context.log.info(strengths.map((strength) => BARS[Math.min(4, strength >> 1)]).join(""));
    }
    function judge(block: number[]): void {
      const level = LEVELS[properties.mode](
        block.map((sample) => Math.abs(sample) < properties.noiseLevel ? 0 : sample),
      );
      send.pressure(level);
      const [wasLow, wasHigh] = [isLow, isHigh];
      [isLow, isHigh] = [level < properties.thresholdLow, level > properties.thresholdHigh];
      if (isLow && !wasLow) raise.inLow();
      if (isHigh && !wasHigh) raise.inHigh();
      if (properties.calculateFrequency) sendFrequency(block);
    }
    function open(): void {
      listening?.abort();
      listening = new AbortController();
      block = [];
      listen(context, {
        device: properties.captureDevice,
        rate: rate(),
        signal: listening.signal,
        onSamples(samples) {
          for (const sample of samples) {
            if (block.push(sample >> 8) >= Number(properties.sampleSize)) {
              judge(block.splice(0).slice(-Number(properties.sampleSize)));
            }
          }
        },
        onProblem(problem) {
          // A microphone that was never there must not silence the model's other sensors.
          wasHeard ||= !problem;
          if (wasHeard) context.lost(!!problem);
          if (problem) status.waiting(problem);
          else status.ok();
        },
      });
    }
    function close(): void {
      listening?.abort();
      listening = undefined;
    }

    return {
      inputs: {
        thresholdLow: (level) => properties.thresholdLow = level,
        thresholdHigh: (level) => properties.thresholdHigh = level,
      },
      choices: { captureDevice: microphoneNames },
      view: (): SoundView => ({ onPage: false, fromPage: isFromPage(context, properties.captureDevice) }),
      changed: (property) => listening && (property === "captureDevice" || property === "samplingFrequency") && open(),
      async start() {
        const { signal } = context;
        Transform = (await import("fft.js")).default;
        isLow = isHigh = wasHeard = false;
        if (!signal.aborted) open();
      },
      pause: close,
      resume: open,
      stop: close,
    };
  },
});
