import assert from "node:assert/strict";
import { test } from "node:test";
import { type Bench, bench } from "../../sdk/bench.ts";
import BlinkChangeDetector from "./blink_change_detector.ts";

/** Gives the changes that these blinks raise. */
function blink(eyes: Bench, ...durations: number[]) {
  for (const ms of durations) eyes.advance(5000).fire("eyesAreOrBecomeClosed").advance(ms).fire("eyesAreOrBecomeOpen");
  return eyes.take().filter((sent) => /^blink(Rate|Duration)\w+$/.test(sent));
}

test("A blink gives its start, its duration and the rate over the observation period", () => {
  const eyes = bench(BlinkChangeDetector, { rateObservationPeriodMinutes: 1 });
  eyes.fire("eyesAreOrBecomeClosed").advance(120).fire("eyesAreOrBecomeClosed").fire("eyesAreOrBecomeOpen");
  assert.deepEqual(
    eyes.advance(60_000).fire("forwardCurrentBlinkRate").take(),
    ["blinkStarts", "blinkDurationMs=0", `blinkRateHz=${1 / 60}`, "blinkEnds", "blinkDurationMs=120", "blinkRateHz=0"],
  );
});

test("Enough long blinks are a change, unless a short one lies between them", () => {
  const eyes = bench(BlinkChangeDetector, { threshDurationLowMs: 100 });
  assert.deepEqual(blink(eyes, 600, 600, 50, 600, 300, 600), []);
  assert.deepEqual(blink(eyes, 600), ["blinkDurationLonger"]);
});

test("Low rates are judged by the rate's limit, not by the duration's", () => {
  const eyes = bench(BlinkChangeDetector, { threshRateLowHz: 0.5, howManyRateOutliers: 2 });
  assert.deepEqual(blink(eyes, 200, 200), ["blinkRateDecreased"]);
});

test("Repeated events report a blink that goes on, at most once in outputIntervalMs", () => {
  const eyes = bench(BlinkChangeDetector, { outputIntervalMs: 100 });
  for (let n = 0; n < 5; n++) eyes.fire("eyesAreOrBecomeClosed").advance(60);
  assert.deepEqual(eyes.fire("forwardCurrentBlinkDuration").outputs("blinkDurationMs"), [0, 120, 240, 300]);
});
