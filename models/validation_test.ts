import assert from "node:assert/strict";
import { test } from "node:test";
import { described } from "../tests/fixtures/described.ts";
import { type Sketch, sketch } from "../tests/fixtures/model.ts";
import { problemText, validateModel } from "./validation.ts";

const GAIN = described("Gain");
const PLUGINS = new Map([
  [GAIN.id, GAIN],
  ["asterics.Old", { ...GAIN, id: "asterics.Old", support: "unavailable" as const, note: "Use Gain." }],
]);

function assertProblems(model: Sketch | ReturnType<typeof sketch>, expected: RegExp[]): void {
  const found = validateModel("version" in model ? model : sketch(model), PLUGINS)
    .map((problem) => `${problem.severity} ${problemText(problem)}`);
  assert.equal(found.length, expected.length, found.join("\n"));
  expected.forEach((pattern, index) => assert.match(found[index]!, pattern));
}

test("A sound model has no problems", () => {
  const components = { A: { type: "Gain", properties: { factor: " 0,5 " } }, B: { type: "Gain", sync: ["in"] } };
  assertProblems({ components, channels: ["A.out > B.in"], events: ["B.done > A.reset"] }, []);
});

test("Every error is reported at once, in the order of the components", () => {
  assertProblems({
    components: { A: { type: "Gain", properties: { factor: "big" } }, B: { type: "Absent" }, C: { type: "Old" } },
    channels: ["Gone.out > A.in", "A.nowhere > B.in"],
    events: ["A.never > A.reset"],
  }, [
    /^error A: factor cannot be "big"/,
    /^error A: .* no output "nowhere"/,
    /^error A: .* no trigger "never"/,
    /^error B: no plugin service offers the type asterics.Absent/,
    /^error C: asterics.Old cannot run. Use Gain./,
    /^error Gone: .* not in the model/,
  ]);
});

test("What the original passes over is a warning", () => {
  assertProblems({
    components: { A: { type: "Gain", properties: { Factor: 2, factor: "" }, sync: ["in"] } },
    events: ["A.done > A.nothing"],
  }, [
    /^warning A: .* no property "Factor"/,
    /^warning A: .* runs with 1/,
    /^warning A: .* no listener/,
    /^warning A: .* not connected/,
  ]);
});

test("Ids must be there, and differ", () => {
  const model = sketch({ components: { A: { type: "Gain" }, "": { type: "Gain" } } });
  assertProblems({ ...model, components: [model.components[0]!, ...model.components] }, [/two components/, /empty id/]);
});
