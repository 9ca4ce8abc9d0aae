import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import ComputeBandpower from "./compute_bandpower.ts";

async function powers(properties: Record<string, number>, signal: number[]) {
  const band = bench(ComputeBandpower, { DataLen: 64, SampleRate: 64, ...properties }, { start: false });
  await band.instance.start();
  return band.feed("input", ...signal).outputs("output");
}

test("ComputeBandpower gives a sine's power only if it is in the band, at the rate asked for", async () => {
  const signal = sine(10, { rate: 64, length: 96, amplitude: 4 });
  const inside = await powers({ StartBandFrequency: 8, EndBandFrequency: 10, PsdComputingRate: 25 }, signal);
  assert.equal(inside.length, 3);
  for (const power of inside) assertNear(power, 8);
  assertNear((await powers({ StartBandFrequency: 11, EndBandFrequency: 30 }, signal))[0], 0);
});

test("The part at 0 Hz is not cut to a whole number, and any power of two works", async () => {
  for (const DataLen of [2, 4, 8, 64]) assertNear((await powers({ DataLen }, Array(64).fill(0.01)))[0], 0.0002);
  assert.throws(() => bench(ComputeBandpower, { DataLen: 100 }), /DataLen: 100 is not a power of two/);
});
