import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import SignalTranslation from "./signal_translation.ts";

const ranges = { inMin: 0, inMax: 10, outMin: 100, outMax: 0 };

test("SignalTranslation maps and limits a signal, and says when it leaves and enters the range", () => {
  assert.deepEqual(
    bench(SignalTranslation, ranges).feed("in", 20, 2, 5, 11, 12, -1).take(),
    ["out=0", "enterRange", "out=80", "out=50", "exitRangeAbove", "out=0", "out=0", "exitRangeBelow", "out=100"],
  );
});

test("A new inMax maps the latest sample again, but one from setMax does not", () => {
  const translation = bench(SignalTranslation, ranges).feed("in", 5).feed("setMax", 50).feed("in", 5).set("inMax", 20);
  assert.deepEqual(translation.outputs("out"), [50, 90, 75]);
});
