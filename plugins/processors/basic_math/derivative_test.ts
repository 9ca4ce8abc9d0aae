import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Derivative from "./derivative.ts";

test("Derivative gives the exact slope of a cubic two samples back, and starts afresh at another rate", () => {
  const derivative = bench(Derivative, { SampleFrequency: 10 }).feed("input", 0, 1, 8, 27, 64);
  derivative.set("SampleFrequency", 10).feed("input", 125).set("SampleFrequency", 12).feed("input", 5);
  assert.deepEqual(derivative.outputs("output").slice(4), [120, 270, -5]);
});
