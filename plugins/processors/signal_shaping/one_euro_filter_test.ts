import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { amplitudeOf, sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import OneEuroFilter from "./one_euro_filter.ts";

test("OneEuroFilter follows the paper's formulas, by the time between samples", () => {
  const filter = bench(OneEuroFilter, { minCutoff: 1, beta: 0.1 }).feed("inX", 0).advance(100).feed("inX", 10);
  const alpha = (hertz: number) => 0.1 / (0.1 + 1 / (2 * Math.PI * hertz));
  assertNear(filter.outputs("outX")[1], 10 * alpha(1 + 0.1 * 100 * alpha(1)));
});

test("OneEuroFilter takes out most of a tremor, yet keeps up with a quick movement", () => {
  const filtered = (beta: number, signal: number[]) =>
    bench(OneEuroFilter, { sampleRate: 60, beta }).feed("inX", ...signal).outputs("outX") as number[];
  assert.ok(amplitudeOf(filtered(0.007, sine(8, { rate: 60, length: 240, amplitude: 5 })).slice(120)) < 1);
  const sweep = Array.from({ length: 60 }, (_, n) => n * 20);
  const lag = (beta: number) => sweep.at(-1)! - filtered(beta, sweep).at(-1)!;
  assert.ok(lag(0.007) < lag(0) / 5);
});

test("With movements no distance is lost, even if samples come at once or one is not a number", () => {
  const filter = bench(OneEuroFilter, { signal: "movements" }).feed("inY", 30, NaN, -10, ...Array(300).fill(0));
  const moves = (filter.outputs("outY") as number[]).filter(Number.isFinite);
  assert.ok(moves[0]! < 30);
  assertNear(moves.reduce((a, b) => a + b), 20);
});

test("After a reset the next position passes as it is", () => {
  assert.deepEqual(bench(OneEuroFilter).feed("inX", 5).fire("reset").feed("inX", 900).outputs("outX"), [5, 900]);
});
