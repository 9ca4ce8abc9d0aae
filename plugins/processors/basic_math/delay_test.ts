import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Delay from "./delay.ts";

test("Delay sends each sample after the delay, and keeps the order when the delay shrinks", () => {
  const delay = bench(Delay, { delay: 100 }).feed("in", 1).advance(30).feed("in", 2).advance(80);
  delay.set("delay", 5).feed("in", 3).advance(100);
  assert.deepEqual(delay.outputs("out"), [1, 2, 3]);
  assert.deepEqual(delay.sent.map(({ at }) => at), [100, 130, 130]);
  assert.equal(delay.timeline.pending, 0);
});

test("Delay drops what waits at a pause and what comes during it", () => {
  const delay = bench(Delay).feed("in", 1).pause().feed("in", 2).resume().feed("in", 3).advance(5000);
  assert.deepEqual(delay.take(), ["out=3"]);
});
