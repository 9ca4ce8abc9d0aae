import assert from "node:assert/strict";
import { test } from "node:test";
import { bumps } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import BlinkDetector from "./blink_detector.ts";

const blinks = (at: number[], { height = 400 } = {}) =>
  bench(BlinkDetector).feed("Input", ...bumps(1000, at, { height, width: 15 }));

test("BlinkDetector tells a double blink from two single ones", () => {
  assert.deepEqual(blinks([300, 400]).triggers(), ["BlinkDetected", "DoubleblinkDetected"]);
  assert.deepEqual(blinks([300, 700]).triggers(), ["BlinkDetected", "BlinkDetected"]);
});

test("BlinkDetector passes over a weak blink, a slow one and one while it warms up", () => {
  assert.deepEqual(blinks([300], { height: 40 }).triggers(), []);
  const heldShut = Array.from({ length: 1000 }, (_, n) => n > 300 && n < 500 ? 400 : 0);
  assert.deepEqual(bench(BlinkDetector).feed("Input", ...heldShut).triggers(), []);
  assert.deepEqual(blinks([30]).triggers(), []);
  assert.equal(blinks([]).outputs("Differential").length, 1000 - 154);
});
