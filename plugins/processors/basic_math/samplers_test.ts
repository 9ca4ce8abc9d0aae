import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import samplers from "./samplers.ts";

const [Sampler, RelativeMoveSampler] = [samplers[0]!, samplers[1]!];

test("Sampler repeats the latest value from the first sample on, without drift", () => {
  const sampler = bench(Sampler, { samplingRate: 30 }).advance(10).feed("input", 1).advance(40).feed("input", 2);
  assert.deepEqual(sampler.advance(30).outputs("output"), [1, 1, 2]);
  assert.equal(sampler.advance(33_000 - 70).sent.at(-1)!.at, 33_010);
});

test("Sampler falls silent after responseTime, and input just afterwards starts one beat, not two", () => {
  const sampler = bench(Sampler, { responseTime: 150 }).feed("input", 1).advance(160).feed("input", 2).advance(1000);
  assert.deepEqual(sampler.sent.map(({ at }) => at), [0, 100, 160, 260]);
  assert.equal(sampler.timeline.pending, 0);
});

test("With sendNullSamples, Sampler sends 0 before input, after responseTime and after a pause", () => {
  const sampler = bench(Sampler, { responseTime: 120, sendNullSamples: true }).advance(50).feed("input", 7).advance(
    200,
  );
  sampler.feed("input", 8).pause().resume().advance(0);
  assert.deepEqual(sampler.outputs("output"), [0, 7, 0, 0]);
});

test("RelativeMoveSampler sends each movement once, and none from a pause", () => {
  const sampler = bench(RelativeMoveSampler).advance(1).feed("inputX", 2, 3).feed("inputZ", -1).advance(200);
  sampler.pause().feed("inputX", 50).resume().advance(0);
  assert.deepEqual([sampler.outputs("outputX"), sampler.outputs("outputZ")], [[0, 5, 0, 0], [0, -1, 0, 0]]);
});
