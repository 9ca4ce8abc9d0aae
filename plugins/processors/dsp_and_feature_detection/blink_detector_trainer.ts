import { median } from "../../../models/numbers.ts";
import { choice, definePlugin, double, string, type Timer, whole } from "../../sdk/mod.ts";
import { blinkFinder, type BlinkSettings, EyeSignal, SAMPLES_PER_STEP } from "./blinks.ts";

const TEXTS = {
  English: {
    welcome: "Sit still, and blink only when you are asked to.",
    single: "Blink ONCE now.",
    double: "Blink TWICE now.",
    done: "Enter these values in the BlinkDetector:",
    failed: "The blinks were not clear enough. Check the electrode and begin again.",
  },
  Spanish: {
    welcome: "No se mueva y parpadee solo cuando se le pida.",
    single: "Parpadee UNA vez ahora.",
    double: "Parpadee DOS veces ahora.",
    done: "Introduzca estos valores en el BlinkDetector:",
    failed: "Los parpadeos no fueron claros. Revise el electrodo y empiece de nuevo.",
  },
};

/** How many blinks of each kind are asked for. All but one must be recognised. */
const TRIALS = 5;

export default definePlugin({
  id: "asterics.BlinkDetectorTrainer",
  category: "DSP and Feature Detection",
  summary: "Asks a person for five single and five double blinks, and works out the settings for a BlinkDetector.",
  note: "Its estimate is our own, so the values differ from those of AsTeRICS. It has only met synthetic signals.",
  details: "Show both outputs in TextDisplays. The protocol takes 37 seconds. The thresholds are half the person's " +
    "usual slopes, and the times leave half as much again to spare. They are given only if, tried on the recording, " +
    "they recognise four of the five blinks of each kind. A pause ends the protocol.",
  inputs: { Input: double("The electro-oculogram") },
  outputs: { Protocol: string("What the person is to do"), Results: string("The settings, or why there are none") },
  listeners: { StartProtocol: "Begins the protocol afresh", StopProtocol: "Ends it without a result" },
  properties: {
    language: choice(["English", "Spanish"], "English", "The language of the instructions"),
    sampleRate: whole(250, "The signal's samples a second", { min: 1 }),
  },
  create({ properties, send, clock }) {
    let signal = new EyeSignal(properties.sampleRate);
    /** The slopes that followed each request. */
    let trials: number[][] = [];
    let timers: Timer[] = [];

    function halt(): void {
      for (const timer of timers) timer.cancel();
      [timers, trials] = [[], []];
    }

    function clear(): void {
      halt();
      send.Protocol("");
      send.Results("");
    }

    function begin(): void {
      clear();
      signal = new EyeSignal(properties.sampleRate);
      const at = (seconds: number, run: () => unknown): number => timers.push(clock.after(seconds * 1000, run));
      at(0, () => send.Protocol(TEXTS[properties.language].welcome));
      at(5, () => send.Protocol(" "));
      for (let trial = 0; trial < 2 * TRIALS; trial++) {
        at(7 + 3 * trial, () => {
          trials.push([]);
          send.Protocol(TEXTS[properties.language][trial < TRIALS ? "single" : "double"]);
        });
        at(9 + 3 * trial, () => send.Protocol(" "));
      }
      at(7 + 6 * TRIALS, finish);
    }

    function finish(): void {
      const found = estimate(trials, properties.sampleRate);
      const texts = TEXTS[properties.language];
      halt();
      if (!found) return send.Results(texts.failed);
      send.Protocol(texts.done);
      send.Results(
        `Maximum threshold: ${found.maxThreshold} Minimum threshold: ${found.minThreshold} ` +
          `Blink length: ${found.BlinkLength} ms Double blink separation: ${found.DoubleBlinkSeparation} ms`,
      );
    }

    return {
      inputs: { Input: (value) => signal.push(value) === "step" && trials.at(-1)?.push(signal.slope) },
      listeners: { StartProtocol: begin, StopProtocol: clear },
      pause: halt,
      stop: halt,
    };
  },
});

function estimate(trials: number[][], SampleRate: number): BlinkSettings | undefined {
  const threshold = (extreme: (a: number, b: number) => number): number =>
    Math.round(median(trials.map((slopes) => slopes.reduce((a, b) => extreme(a, b), 0))) / 2);
  const [maxThreshold, minThreshold] = [threshold(Math.max), threshold(Math.min)];

  // The steps at which each trial first rises, then falls, then rises again.
  const turns = trials.map((slopes) => {
    const found: number[] = [];
    slopes.forEach((slope, n) => (found.length % 2 ? slope < minThreshold : slope > maxThreshold) && found.push(n));
    return found;
  });
  const allowance = (among: number[][], turn: number): number => {
    const steps = median(among.map((found) => found[turn + 1]! - found[turn]!));
    return Math.ceil(Math.ceil(1.5 * steps + 1) * SAMPLES_PER_STEP * 1000 / SampleRate);
  };
  const [BlinkLength, DoubleBlinkSeparation] = [allowance(turns, 0), allowance(turns.slice(TRIALS), 1)];
  const settings = { SampleRate, maxThreshold, minThreshold, BlinkLength, DoubleBlinkSeparation };

  const recognised = (among: number[][], blinks: string): boolean =>
    among.filter((slopes) => slopes.map(blinkFinder(settings)).filter(Boolean).join() === blinks).length >= TRIALS - 1;
  const works = recognised(trials.slice(0, TRIALS), "single") && recognised(trials.slice(TRIALS), "single,double");
  return works ? settings : undefined;
}
