import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Threshold from "./threshold.ts";

test("Threshold switches once for a signal that shakes between its levels, the event before the output", () => {
  const threshold = bench(Threshold, { thresholdLow: 5, thresholdHigh: 10, eventCondition: "both" });
  assert.deepEqual(
    threshold.feed("in", 0, 10, 11, 5, 12, 4).take(),
    ["out=0", "out=0", "eventPosEdge", "out=1", "out=1", "out=1", "eventNegEdge", "out=0"],
  );
});

test("Threshold raises nothing for the first sample of a run, or for the edge that is not asked for", async () => {
  const threshold = bench(Threshold).feed("in", 50, 0);
  await threshold.stop();
  assert.deepEqual(threshold.start().feed("in", 50).triggers(), []);
});

test("Threshold passes the signal on one side in the modes cutoff and deadzone", () => {
  const sent = (operationMode: string) =>
    bench(Threshold, { operationMode, outputLow: -1, outputHigh: 99 }).feed("in", 3, 20).outputs("out");
  assert.deepEqual([sent("cutoff"), sent("deadzone")], [[3, 99], [-1, 20]]);
});
