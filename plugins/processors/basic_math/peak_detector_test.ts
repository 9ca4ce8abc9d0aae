import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import PeakDetector from "./peak_detector.ts";

test("PeakDetector finds tops and bottoms across level stretches, with the time between them", () => {
  const peaks = bench(PeakDetector, { mode: "detect both" }).feed("in", 1, 5, 5, 2).advance(250).feed(
    "in",
    NaN,
    -1,
    -2,
    0,
  );
  assert.deepEqual(peaks.take(), ["topDetected", "top=5", "bottomDetected", "bottom=-2", "time=250"]);
});

test("PeakDetector passes over a low top, and gives whole beats a minute but none for no time", () => {
  const peaks = bench(PeakDetector, { comparePeaks: 2, validTopPercentage: 80, timeMode: "BPM" });
  peaks.feed("in", 10, 0, 2, 0).advance(700).feed("in", 9, 0, 10, 0);
  assert.deepEqual(peaks.outputs("top"), [10, 9, 10]);
  assert.deepEqual(peaks.outputs("time"), [85]);
});
