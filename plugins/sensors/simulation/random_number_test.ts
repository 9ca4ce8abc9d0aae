import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import RandomNumber from "./random_number.ts";

test("RandomNumber reaches both ends of its range, whichever way round they are given", () => {
  for (const range of [{ Min: -2, Max: 1 }, { Min: 1, Max: -2 }]) {
    const dice = bench(RandomNumber, range);
    for (let n = 0; n < 199; n++) dice.fire("NewNumber");
    assert.equal(dice.sent.length, 200);
    assert.deepEqual(new Set(dice.outputs("Number")), new Set([-2, -1, 0, 1]));
  }
  assert.deepEqual(bench(RandomNumber, { autostart: false }).take(), []);
});
