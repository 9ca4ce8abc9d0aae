import assert from "node:assert/strict";
import { test } from "node:test";
import { type Bench, bench } from "../../sdk/bench.ts";
import BasicTRalgorithms from "./basic_tr_algorithms.ts";

/** Feeds the points, and gives all that have come out as "x,y". */
function steadied(filter: Bench, ...points: [number, number][]) {
  for (const [x, y] of points) filter.feed("inputX", x).feed("inputY", y);
  return filter.outputs("outputX").map((x, n) => `${x},${filter.outputs("outputY")[n]}`);
}

test("The mean rounds halves towards 0, and -0.67 to -1 where the original gave +1", () => {
  const filter = bench(BasicTRalgorithms, { bufferSize: 3 });
  assert.deepEqual(steadied(filter, [0, 0], [-1, 3], [-1, 5], [-1, 4]), ["0,0", "0,1", "-1,3", "-1,4"]);
});

test("Outlier reduction shortens a jump but keeps its direction", () => {
  const outliers = { algorithm: "Outlier-Reduction", maxDistance: 5 };
  assert.deepEqual(steadied(bench(BasicTRalgorithms, outliers), [10, 10], [40, 50], [14, 14]), [
    "10,10",
    "13,14",
    "14,14",
  ]);
  const relative = bench(BasicTRalgorithms, { ...outliers, eventsType: "Relative movements" });
  assert.deepEqual(steadied(relative.feed("maxDistance", 10, 0), [-30, 40], [1, 2]), ["-6,8", "1,2"]);
});

test("Exponential smoothing draws on as many results as its degree", () => {
  const smoothed = (degree: number) =>
    steadied(bench(BasicTRalgorithms, { algorithm: 2, degree }), [0, 0], [80, 0], [80, 0]).at(-1);
  assert.deepEqual([smoothed(0), smoothed(1)], ["60,0", "50,0"]);
});

test("An axis that runs ahead keeps only its latest eleven values", () => {
  const filter = bench(BasicTRalgorithms, { bufferSize: 1 }).feed("inputX", ...Array(100).keys()).feed("inputY", 7);
  assert.deepEqual(steadied(filter), ["89,7"]);
});
