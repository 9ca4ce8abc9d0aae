import assert from "node:assert/strict";
import { test } from "node:test";
import { clamp, median, sum } from "./numbers.ts";

test("A clamped value stays within its limits, of which the upper wins where they cross", () => {
  assert.deepEqual([-1, 3, 9, NaN].map((value) => clamp(value, 0, 5)), [0, 3, 5, NaN]);
  assert.equal(clamp(3, 5, 0), 0);
});

test("The sum of nothing is 0, and a median passes over what is no number", () => {
  assert.deepEqual([sum([]), sum(Uint8Array.of(200, 200))], [0, 400]);
  assert.deepEqual([[9, 1, NaN, 2], [1, 2], [NaN], []].map(median), [2, 1.5, NaN, NaN]);
});
