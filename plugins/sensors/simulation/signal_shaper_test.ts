import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import SignalShaper from "./signal_shaper.ts";

const ramp = { interval: 10, beginValue1: 0, endValue1: 40, time1: 20 };

test("SignalShaper plays its lines, ends on the last value and then sleeps", () => {
  const shaper = bench(SignalShaper, { ...ramp, numberOfLines: 1, beginValue2: 30, endValue2: 0, time2: 15 });
  assert.deepEqual(shaper.advance(99).fire("start").advance(500).outputs("output"), [0, 20, 40, 10, 0]);
  assert.equal(shaper.timeline.pending, 0);
});

test("SignalShaper repeats or holds, begins again on start, and ends at a pause", () => {
  const played = (behaviourAfterFinish: string) =>
    bench(SignalShaper, { ...ramp, behaviourAfterFinish }).fire("start").advance(45).fire("start").advance(10)
      .pause().resume().advance(100).outputs("output");
  assert.deepEqual(played("repeat"), [0, 20, 40, 0, 20, 0]);
  assert.deepEqual(played("send the last value"), [0, 20, 40, 40, 40, 0]);
});

test("A line of no duration gives no NaN", () => {
  assert.deepEqual(bench(SignalShaper, { endValue1: 7 }).fire("start").advance(100).outputs("output"), [7]);
  const second = bench(SignalShaper, { interval: 10, numberOfLines: 1, beginValue2: 3, endValue2: 5, time2: 10 });
  assert.deepEqual(second.fire("start").advance(100).outputs("output"), [3, 5]);
});
