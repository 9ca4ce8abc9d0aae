import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { writeModel } from "../../models/acs_writer.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ablemesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";

const lines = (text) => text.trimEnd().split("\n").map((line) => JSON.parse(line));
const level = writeModel(sketch({
  components: {
    Camera: { type: "FacetrackerLK" },
    Level: { type: "Threshold", properties: { thresholdHigh: 10, thresholdLow: 10, outputHigh: 1 } },
    Scale: { type: "Amplifier", properties: { factor: 1 } },
  },
  channels: ["Camera.noseX > Level.in"],
}));

test("Check gives a line for each model of a folder, and fails if one is unreadable", async () => {
  const odd = sketch({
    components: { A: { type: "Gone" }, B: { type: "MathEvaluator", properties: { expression: "2a" } } },
  });
  using folder = temporaryFolder({
    "a.acs": level,
    "b.xml": writeModel(odd),
    "board.xml": "<keyboard/>",
    "sub/c.ACS": "<model",
  });
  const { code, stdout } = await ablemesh(["check", folder.path, "--json"]);
  const [good, strange, broken, ...more] = lines(stdout);
  assert.deepEqual(good, {
    file: join(folder.path, "a.acs"),
    readable: true,
    components: 3,
    missing: [],
    problems: [],
  });
  assert.deepEqual([strange.missing, strange.problems.map((text) => text[0])], [["asterics.Gone"], ["A", "B"]]);
  assert.deepEqual([broken.readable, more, code], [false, [], 1]);
});

test("Format prints the model as it would be saved, and plugins lists the catalogue", async () => {
  using folder = temporaryFolder({ "a.acs": level.replaceAll("\n", "\r") });
  assert.equal((await ablemesh(["format", join(folder.path, "a.acs")])).stdout, level);
  const listed = lines((await ablemesh(["plugins", "--json"])).stdout);
  assert.deepEqual(listed.find(({ id }) => id === "asterics.Amplifier"), {
    id: "asterics.Amplifier",
    support: "tested",
    note: "",
  });
});

test("Simulate prints what a script causes, and names a line that is wrong", async () => {
  const script = [
    { at: 10, component: "Camera", output: "noseX", value: 2 },
    { at: 40, component: "Camera", output: "noseX", value: 12 },
    { at: 50, component: "Scale", property: "factor", value: "2" },
    { at: 50, component: "Scale", input: "sigIn", value: "-Infinity" },
    { at: 90, component: "Scale", input: "volume", value: 1 },
  ].map((line) => JSON.stringify(line)).join("\r\n");
  using folder = temporaryFolder({ "a.acs": level, "script": `\uFEFF${script}` });
  const simulate = (until) =>
    ablemesh([
      "simulate",
      join(folder.path, "a.acs"),
      "--script",
      join(folder.path, "script"),
      "--until",
      until,
      "--data",
      folder.path,
    ]);
  assert.deepEqual(lines((await simulate("60")).stdout).slice(2), [
    { at: 40, after: 2, component: "Camera", output: "noseX", value: 12 },
    { at: 40, after: 2, component: "Level", trigger: "eventPosEdge" },
    { at: 40, after: 2, component: "Level", output: "out", value: 1 },
    { at: 50, after: 4, component: "Scale", output: "sigOut", value: "-Infinity" },
  ]);
  const { code, stderr } = await simulate("100");
  assert.deepEqual([code, stderr], [1, 'Line 5 of the script: Scale has no input "volume".\n']);
});
