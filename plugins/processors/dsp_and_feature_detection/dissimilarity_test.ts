import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Dissimilarity from "./dissimilarity.ts";

test("Dissimilarity gives the distance once both blocks are complete, and starts afresh at another length", () => {
  const distance = bench(Dissimilarity, { DataLen: 2 }).feed("input1", 1, 1).feed("input2", 4);
  assert.deepEqual(distance.take(), []);
  distance.feed("input2", 5).feed("input1", 100).set("DataLen", 1).feed("input2", 2).feed("input1", 9);
  assert.deepEqual(distance.outputs("output"), [5, 7]);
});
