import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import HRVRmssdFromRR from "./hrv_rmssd_from_rr.ts";

test("The first RMSSD covers the whole window, includes the newest interval and raises the trigger", () => {
  const hrv = bench(HRVRmssdFromRR, { rmssdWindowSize: 3 }).feed("rrInterval", 800, 810, 880, 870);
  assert.deepEqual(hrv.take(), ["rmssd=50", "rmssdRecalculated", "rmssd=50", "rmssdRecalculated"]);
});

test("A paused calculation goes on collecting, a paused component does not, and a reset empties the window", () => {
  const hrv = bench(HRVRmssdFromRR, { rmssdWindowSize: 2 });
  hrv.fire("pauseCalculation").feed("rrInterval", 700, 800).fire("continueCalculation");
  hrv.fire("pauseComponent").feed("rrInterval", 5).fire("continueComponent").feed("rrInterval", 830);
  assert.deepEqual(hrv.fire("resetCalculation").feed("rrInterval", 900).outputs("rmssd"), [30]);
});
