import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import SignalGenerator from "./signal_generator.ts";

const wave = (waveForm: string, ms: number, more = {}) =>
  bench(SignalGenerator, { waveForm, sendInterval: 250, frequency: 1, amplitude: 8, offset: 1, ...more }).advance(ms);

test("SignalGenerator makes a sine, a sawtooth and a rectangle", () => {
  const values = (waveForm: string, more = {}) =>
    wave(waveForm, 1100, more).outputs("out").map((v) => Math.round(Number(v)));
  assert.deepEqual(values("sine"), [1, 9, 1, -7, 1]);
  assert.deepEqual(values("sine", { phaseShift: 250 }), [9, 1, -7, 1, 9]);
  assert.deepEqual(values("sawtooth"), [1, 3, 5, 7, 1]);
  assert.deepEqual(values("rectangle"), [9, 9, 1, 1, 9]);
});

test("SignalGenerator's noise fills its range, and its samples do not drift", () => {
  const noise = wave("random", 250_010);
  assert.deepEqual(
    new Set(noise.outputs("out").map((value) => Math.floor(Number(value)))),
    new Set([1, 2, 3, 4, 5, 6, 7, 8]),
  );
  assert.deepEqual([noise.sent.length, noise.sent.at(-1)!.at], [1001, 250_010]);
});
