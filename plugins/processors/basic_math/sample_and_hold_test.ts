import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import SampleAndHold from "./sample_and_hold.ts";

test("SampleAndHold sends the latest of each input on the event, and only then", () => {
  const holder = bench(SampleAndHold).feed("in1", 1, 2).feed("in4", 7).fire("sampleNow").feed("in2", 5);
  assert.deepEqual(holder.take(), ["out1=2", "out2=0", "out3=0", "out4=7"]);
});
