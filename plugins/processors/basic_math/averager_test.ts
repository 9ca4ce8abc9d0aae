import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Averager from "./averager.ts";

test("Averager gives the mean of the latest samples, and begins afresh when the size changes", () => {
  const averager = bench(Averager, { bufferSize: 2 }).feed("input", 2, 4, 10).set("bufferSize", 3).feed("input", 1);
  assert.deepEqual(averager.outputs("output"), [2, 3, 7, 1]);
});

test("Averager rounds halves up, and its median passes over a spike", () => {
  const rounded = bench(Averager, { bufferSize: 1, mode: "averager with integer output" });
  assert.deepEqual(rounded.feed("input", 2.5, -2.5, -0.2).outputs("output"), [3, -2, 0]);
  const median = bench(Averager, { bufferSize: 3, mode: "median" });
  assert.deepEqual(median.feed("input", 1, 2, 900, 10, 4).outputs("output"), [1, 1.5, 2, 10, 10]);
});

test("Averager gets over a NaN once it has left the window", () => {
  const averager = bench(Averager, { bufferSize: 2 }).feed("input", NaN, 2, 4, Infinity, 1, 3);
  assert.deepEqual(averager.outputs("output"), [NaN, NaN, 3, Infinity, Infinity, 2]);
});

test("Averager sends a sum with the first sample after the time", () => {
  const averager = bench(Averager, { bufferSize: 100, mode: "accumulate for n milliseconds" });
  averager.feed("input", 1).advance(100).feed("input", 2).advance(1).feed("input", 4, 8).advance(200).feed("input", 16);
  assert.deepEqual(averager.outputs("output"), [7, 24]);
});

test("A disabled Averager ignores samples until it is enabled or the time is over", () => {
  const averager = bench(Averager, { bufferSize: 1, autoReenableTime: 50 });
  averager.fire("disablePlugin").advance(49).feed("input", 1).advance(1).feed("input", 2);
  averager.set("autoReenableTime", 0).fire("disablePlugin").advance(9999).feed("input", 3);
  assert.deepEqual(averager.fire("enablePlugin").feed("input", 4).outputs("output"), [2, 4]);
});
