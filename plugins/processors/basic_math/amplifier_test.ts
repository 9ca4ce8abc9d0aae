import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Amplifier from "./amplifier.ts";

test("Amplifier multiplies by the factor that is set at the time", () => {
  const amplifier = bench(Amplifier, { factor: 2 });
  amplifier.feed("sigIn", 1.5).set("factor", "-0,5").feed("sigIn", 4);
  assert.deepEqual(amplifier.take(), ["sigOut=3", "sigOut=-2"]);
});
