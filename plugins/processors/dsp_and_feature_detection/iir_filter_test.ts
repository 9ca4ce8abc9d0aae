import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { amplitudeOf, sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import IIRFilter from "./iir_filter.ts";

function gain(properties: Record<string, string | number>, hertz: number, output = "out") {
  const filter = bench(IIRFilter, { samplingFrequency: 1000, fc1: 50, fc2: 100, ...properties });
  return amplitudeOf(filter.feed("in", ...sine(hertz, { rate: 1000, length: 2000 })).outputs(output).slice(1000));
}

test("Butterworth filters are 3 dB down at their cutoffs, even at order 20", () => {
  for (const order of [1, 4, 20]) {
    for (const passType of ["lowpass", "highpass"]) assertNear(gain({ passType, order }, 50), Math.SQRT1_2, 1e-6);
    for (const passType of ["bandpass", "bandstop"]) assertNear(gain({ passType, order }, 100), Math.SQRT1_2, 0.03);
  }
  assertNear(gain({ passType: "lowpass" }, 200), 0, 0.003);
  assertNear(gain({ passType: "highpass" }, 10), 0, 0.003);
  assertNear(gain({ passType: "bandstop" }, 71), 0, 0.003);
});

test("A Chebyshev filter is down by its ripple at the cutoff, and a Bessel filter by 3 dB", () => {
  assertNear(gain({ characteristicType: "chebyshev", order: 5, ripple: -2 }, 50), 10 ** (-2 / 20), 1e-4);
  for (const order of [1, 2, 7, 20]) {
    assertNear(gain({ characteristicType: "bessel", order, fc1: 5 }, 5), Math.SQRT1_2, 0.002);
  }
});

test("A band pass gives the steady amplitude of what is in its band", () => {
  assertNear(gain({ passType: "bandpass" }, 75, "magnitude") / Math.SQRT2, 1, 0.001);
});

test("IIRFilter names a cutoff that cannot work, runs once it is put right, and gets over a NaN", () => {
  const filter = bench(IIRFilter, { fc1: 50 }).feed("in", 1);
  assert.deepEqual([filter.status.level, filter.take()], ["error", []]);
  assert.match(filter.status.message, /fc1 is too high. Keep it below 50/);
  filter.set("fc1", 10).feed("in", NaN, ...Array(200).fill(3));
  assert.equal(filter.status.level, "ok");
  assertNear(filter.outputs("out").at(-1), 3);
  assert.match(bench(IIRFilter, { passType: "bandpass", fc2: 5 }).status.message, /fc2 higher than fc1/);
});
