import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import MinMax from "./min_max.ts";

test("MinMax sends only new extremes, and a reset goes back to the defaults", () => {
  const range = bench(MinMax).feed("in", 5, 12, 11, -3, -3).fire("reset").feed("in", 11);
  assert.deepEqual(range.take(), ["max=12", "min=-3", "max=11"]);
});
