import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { amplitudeOf, sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import Filter from "./filter.ts";

const settings = { Order: 201, SamplingRate: 200, CutoffFreq1: 20, CutoffFreq2: 60, SignalPowerBufferSize: 100 };

test("Filter passes the frequencies of its type, and gives their power", () => {
  for (const [Type, passed] of [["Low pass", 6], ["Band pass", 40], ["High pass", 40], ["High pass", 80]] as const) {
    const stopped = Type === "Low pass" ? 40 : Type === "Band pass" ? 80 : 6;
    const run = (hertz: number) =>
      bench(Filter, { ...settings, Type }).feed("Input", ...sine(hertz, { rate: 200, length: 300, amplitude: 2 }));
    assertNear(run(passed).outputs("SignalPower").at(-1), 2, 0.15);
    assertNear(amplitudeOf(run(stopped).outputs("Output").slice(200)), 0, 0.07);
  }
});

test("Filter sends the power at its own rate, and is emptied only by a real change", () => {
  const filter = bench(Filter, { ...settings, Order: 3, CutoffFreq1: 50, SignalPowerUpdateRate: 2 });
  filter.feed("Input", 8).set("Order", 3).feed("Input", 0).set("Order", 5).feed("Input", 0);
  assert.deepEqual(filter.outputs("Output").slice(1), [4, 0]);
  assert.equal(filter.outputs("SignalPower").length, 1);
});
