import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Benchmark from "./benchmark.ts";

test("Benchmark counts samples and events afresh in each period, and after a reset", () => {
  const counter = bench(Benchmark, { time: 100 }).feed("in", 1, 1, 1).fire("eventIncrease");
  assert.deepEqual(counter.advance(100).take(), ["dataCount=3", "eventCount=1"]);
  counter.feed("in", 1).fire("resetCounter").feed("in", 1).advance(50).pause().resume();
  assert.deepEqual(counter.advance(99).take(), []);
  assert.deepEqual(counter.advance(1).take(), ["dataCount=1", "eventCount=0"]);
});
