import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import MathEvaluator from "./math_evaluator.ts";

test("MathEvaluator gives a result for each sample, and one for a synchronized row", () => {
  const evaluator = bench(MathEvaluator, { expression: "a*10+b-d" }).feed("inA", 2).feed("inB", 3);
  assert.deepEqual(evaluator.feedRow({ inA: 5, inD: 1 }).outputs("out"), [20, 23, 52]);
});

test("A bad expression is refused at deploy, and while running leaves the old one in place", () => {
  assert.throws(() => bench(MathEvaluator, { expression: "2a" }), /expression: At position 2 of "2a"/);
  const evaluator = bench(MathEvaluator, { expression: "a+1" });
  assert.throws(() => evaluator.set("expression", "round(a)"), /position 1.*"round" is unknown/);
  assert.deepEqual(evaluator.feed("inA", 1).set("expression", "-a").feed("inA", 1).outputs("out"), [2, -1]);
});
