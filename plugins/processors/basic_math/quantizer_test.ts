import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Quantizer from "./quantizer.ts";

test("Quantizer rounds halves away from 0, whatever the sign of the step", () => {
  const quantizer = bench(Quantizer, { quantizationStep: -2 }).feed("input", 2.9, 3, -3, -0.5);
  assert.deepEqual(quantizer.set("quantizationStep", 0).feed("input", 2.6).outputs("output"), [2, 4, -4, -0, 3]);
});
