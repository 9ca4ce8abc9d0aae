import assert from "node:assert/strict";
import { test } from "node:test";
import { encodeSamples } from "../../broker/samples.ts";
import { subjects } from "../../broker/subjects.ts";
import type { Value } from "../../models/port_types.ts";
import { descriptionsOf, loadCatalogue } from "../../plugins/catalogue.ts";
import { sketch } from "../../tests/fixtures/model.ts";
import { readScript } from "../host/mod.ts";
import { Recording, type RecordingPlan, sourcesOf } from "./recording.ts";

const plugins = descriptionsOf(await loadCatalogue());

function recorder(state: RecordingPlan["state"]) {
  const clock = { now: 0 };
  let script = "";
  const amplifier = plugins.get("asterics.Amplifier")!;
  const key = { id: "key", description: "", type: "string", default: "", secret: true } as const;
  const recording = new Recording({
    components: new Map([["S.1", plugins.get("asterics.SignalGenerator")], ["A", {
      ...amplifier,
      properties: [...amplifier.properties, key],
    }]]),
    sources: new Set(["S.1"]),
    state,
    write: (line) => script += line,
    now: () => clock.now,
  });
  return {
    recording,
    clock,
    sense: (time: number, ...values: Value[]) =>
      recording.message(subjects.output("main", "S.1", "out", "double"), encodeSamples({ time }, values)),
    feed: (port: string, value: Value) =>
      recording.message(subjects.input("main", "A", port), encodeSamples({}, [value])),
    steps: () => readScript(script).map((line) => [line.at, "value" in line && line.value]),
  };
}

test("Devices, widgets, foreign services and undriven sensors are recorded, and a dwell timer is not", () => {
  const types = ["FacetrackerLK", "ButtonGrid", "SignalGenerator", "Amplifier", "Timer", "Deadzone", "Oscilloscope"];
  const model = sketch({
    components: Object.fromEntries(types.map((type) => [type, { type }])),
    events: ["Deadzone.enterZone > Timer.start", "ButtonGrid.button1 > FacetrackerLK.init"],
  });
  assert.deepEqual(sourcesOf(model, plugins, (type) => type !== "asterics.Amplifier"), types.slice(0, 4));
});

test("A recording of a running model counts from its own beginning, and keeps every double", () => {
  const { clock, sense, steps } = recorder("started");
  clock.now = 30;
  sense(90_000, -0, NaN);
  sense(90_012.5, 1);
  sense(90_011, 2);
  assert.deepEqual(steps(), [[30, -0], [30, "NaN"], [42.5, 1], [42.5, 2]]);
});

test("What comes from outside is timed by the model's clock, which stands still in a pause", () => {
  const { recording, clock, feed, steps } = recorder("stopped");
  feed("sigIn", 0);
  for (const [at, step] of [[500, "start"], [600, "pause"], [900, "resume"]] as const) {
    clock.now = at;
    assert.ok(recording.lifecycle({ phase: "post", step }));
  }
  clock.now = 950;
  feed("sigIn", 1);
  recording.property({ component: "A", property: "factor", value: "2" });
  assert.deepEqual(steps(), [[150, 1], [150, "2"]]);
  assert.equal(recording.lifecycle({ phase: "post", step: "stop" }), false);
});

test("Secrets, and what the model refused, are left out", () => {
  const { recording, feed, steps } = recorder("started");
  feed("nowhere", 1);
  feed("sigIn", "no number");
  recording.property({ component: "A", property: "key", value: "hunter2" });
  recording.message(subjects.input("main", "A", "sigIn"), new TextEncoder().encode('{"values":[null]}'));
  assert.deepEqual(steps(), []);
});
