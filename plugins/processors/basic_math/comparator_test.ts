import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Comparator from "./comparator.ts";

test("Comparator raises an event when the condition changes, and passes a while it holds", () => {
  const comparator = bench(Comparator).feed("inB", 5).feed("inA", 4, 6, 7).feed("inB", 7);
  assert.deepEqual(comparator.take(), ["conditionTrue", "output=6", "output=7", "conditionFalse"]);
});

test("Each of Comparator's conditions holds where it should", () => {
  const passed = (condition: number) =>
    bench(Comparator, { condition, threshold: 2, threshold2: 3 }).feedRow({ inA: NaN, inB: 3 })
      .feed("inA", 1, 2, 3, 4).outputs("output");
  assert.deepEqual([0, 1, 2, 3, 4, 5, 6].map(passed), [[4], [3], [1, 2], [3, 4], [2], [1], [2, 3]]);
});

test("Comparator limits a signal to its threshold, and judges a synchronized row once", () => {
  const limiter = bench(Comparator, { condition: "a lower threshold", outputMode: "output min", threshold: 5 });
  assert.deepEqual(limiter.feed("inA", 3, 9).outputs("output"), [3, 5]);
  const larger = bench(Comparator, { outputMode: "output max", eventMode: 1 }).feedRow({ inA: 2, inB: 8 });
  assert.deepEqual(larger.take(), ["conditionFalse", "output=8"]);
});
