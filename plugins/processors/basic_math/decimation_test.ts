import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { amplitudeOf, sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import Decimation from "./decimation.ts";

test("Decimation keeps a slow wave at its height, and takes out one that would alias", () => {
  const decimated = (hertz: number) =>
    bench(Decimation, { DownSamplingRatio: 5 }).feed("input", ...sine(hertz, { rate: 250, length: 750 })).outputs(
      "output",
    );
  assert.equal(decimated(5).length, 100);
  assertNear(amplitudeOf(decimated(5)), 1, 0.005);
  assertNear(amplitudeOf(decimated(45)), 0, 0.005);
});

test("Decimations do not share their state, and a ratio of 1 passes everything", () => {
  const [one, other] = [bench(Decimation, { DownSamplingRatio: 2 }), bench(Decimation, { DownSamplingRatio: 2 })];
  for (let n = 0; n < 251; n++) [one.feed("input", 3), other.feed("input", -7)];
  assertNear(one.outputs("output")[0], 3);
  assertNear(other.outputs("output")[0], -7);
  assert.deepEqual(one.set("DownSamplingRatio", 1).feed("input", 1, 2).outputs("output").slice(1), [1, 2]);
});
