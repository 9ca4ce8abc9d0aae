import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Differentiate from "./differentiate.ts";

test("Differentiate sends the previous sample minus this one, from resetValue at each start", async () => {
  const steps = bench(Differentiate, { resetValue: 10 }).feed("in", 12, 7);
  await steps.stop();
  assert.deepEqual(steps.start().feed("in", 1).outputs("out"), [-2, 5, 9]);
});
