import assert from "node:assert/strict";
import { test } from "node:test";
import { problemText } from "../../models/validation.ts";
import { GAIN } from "../../tests/fixtures/chain.ts";
import { sketch } from "../../tests/fixtures/model.ts";
import { problemsOf } from "./problems.ts";

test("Errors come first, then inputs that have no channel or several", () => {
  const plugins = new Map([[GAIN.id, { ...GAIN, inputs: [{ ...GAIN.inputs[0], required: true }] }]]);
  const components = { A: { type: "Gain" }, B: { type: "Gain" }, C: { type: "Odd" } };
  const found = problemsOf(sketch({ components, channels: ["A.out > B.in", "C.out > B.in"] }), plugins);
  assert.match(
    found.map(problemText).join("\n"),
    /^C: no plugin.*\nA: input in is not connected.*\nB: .* 2 channels.*$/,
  );
});
