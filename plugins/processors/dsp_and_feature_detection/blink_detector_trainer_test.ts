import assert from "node:assert/strict";
import { test } from "node:test";
import { bumps, sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import BlinkDetector from "./blink_detector.ts";
import Trainer from "./blink_detector_trainer.ts";

/** A person whose blinks are too weak for the default thresholds, and who blinks half a second after each request. */
const person = (twice: boolean) => {
  const asked = Array.from({ length: 10 }, (_, trial) => (7.5 + 3 * trial) * 250);
  const at = asked.flatMap((sample, trial) => trial >= 5 && twice ? [sample, sample + 90] : [sample]);
  return bumps(38 * 250, at, { height: 50, width: 15 });
};

function trained(signal: number[]) {
  const trainer = bench(Trainer).fire("StartProtocol");
  for (const sample of signal) trainer.advance(4).feed("Input", sample);
  return trainer;
}

test("The trainer's settings make a BlinkDetector find the blinks that it missed before", () => {
  const signal = person(true);
  const trainer = trained(signal);
  const asked = trainer.outputs("Protocol").flatMap((text) => /ONCE|TWICE/.exec(String(text)) ?? []);
  assert.deepEqual(asked, [...Array(5).fill("ONCE"), ...Array(5).fill("TWICE")]);

  const [maxThreshold, minThreshold, BlinkLength, DoubleBlinkSeparation] = String(trainer.outputs("Results").at(-1))
    .match(/-?\d+/g) as [string, string, string, string];
  const tuned = bench(BlinkDetector, { maxThreshold, minThreshold, BlinkLength, DoubleBlinkSeparation });
  assert.deepEqual(tuned.feed("Input", ...signal).triggers(), [
    ...Array(5).fill("BlinkDetected"),
    ...Array(5).fill(["BlinkDetected", "DoubleblinkDetected"]).flat(),
  ]);
  assert.deepEqual(bench(BlinkDetector).feed("Input", ...signal).triggers(), []);
});

test("The trainer gives no settings for a flat signal, a hum, no signal, or a person who never blinks twice", () => {
  for (const signal of [Array(9500).fill(0), sine(3, { rate: 250, length: 9500, amplitude: 99 }), [], person(false)]) {
    assert.match(String(trained(signal).advance(38_000).outputs("Results").at(-1)), /not clear enough/);
  }
});

test("The trainer speaks Spanish, and StopProtocol clears both displays for good", () => {
  const trainer = bench(Trainer, { language: "Spanish" }).fire("StartProtocol").advance(7000);
  assert.match(trainer.take().at(-1)!, /UNA vez/);
  assert.deepEqual(trainer.fire("StopProtocol").advance(60_000).take(), ["Protocol=", "Results="]);
});
