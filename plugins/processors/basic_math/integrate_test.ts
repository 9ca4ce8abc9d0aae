import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Integrate from "./integrate.ts";

test("Integrate stays at a limit, jumps to the other one, or has none", () => {
  const sums = (properties = {}) =>
    bench(Integrate, { lowerLimit: -5, upperLimit: 5, resetValue: 1, ...properties }).feed("in", 3, 3, -20)
      .fire("reset").outputs("out");
  assert.deepEqual(sums(), [4, 5, -5, 1]);
  assert.deepEqual(sums({ wrapAround: true }), [4, -5, 5, 1]);
  assert.deepEqual(sums({ lowerLimit: 5 }), [4, 7, -13, 1]);
});
