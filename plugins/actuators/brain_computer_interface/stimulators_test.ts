import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import type { FlickerView } from "../../drivers/ssvep/flicker.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import Lights from "./flickering_light_stimulator.ts";
import Stimulator from "./ssvep_stimulator.ts";

const hertz = (stimulator: Bench) => (stimulator.view() as FlickerView).stimulus?.hertz;

test("The screen flickers only once it is allowed and started, and each run asks again", async () => {
  await using stimulator = bench(Stimulator);
  assert.equal(hertz(stimulator.fire("startStim")), undefined);
  assert.match(stimulator.status.message, /can cause a seizure/);
  assert.equal(hertz(stimulator.gesture({ allow: true })), undefined);
  assert.equal(hertz(stimulator.feed("frequency", 15, 0, 500).fire("startStim").advance(2999)), 15);
  assert.equal(hertz(stimulator.advance(1)), undefined);
  assert.equal(hertz(stimulator.fire("startStim").pause().resume()), undefined);
  assert.equal(hertz(stimulator.fire("startStim").gesture({ allow: false }).fire("startStim")), undefined);
  assert.deepEqual(stimulator.advance(9000).take(), ["stimPeriodFinished"]);
  await stimulator.gesture({ allow: true }).stop();
  assert.equal(hertz(stimulator.start().fire("startStim")), undefined);
});

test("A host may allow flicker for good, and it still waits to be started", async () => {
  await using stimulator = bench(Stimulator, {}, { settings: { allowFlicker: "yes" } });
  assert.deepEqual([hertz(stimulator), hertz(stimulator.fire("startStim"))], [undefined, 10]);
});

test("The light panels are set up, stay dark until allowed, and go dark on a pause and a stop", async () => {
  await using panels = await serialDevice({ name: "COM7" });
  await using lights = bench(Lights, { red: false, dcPanel2: 25 }, { settings: panels.settings });
  const heard = async (words: string) => {
    await eventually(() => panels.text.replaceAll("\0", " "), `${words} `);
    panels.received.length = 0;
  };
  const settings = (first: string) => `Set_Panel_Configuration ${first} 2 25 100 7 2 50 100 7 2 50 100 7 101`;
  await heard(`Stop_Stimulation ${settings("2 50 100 7")}`);
  assert.match(lights.status.message, /can cause a seizure/);
  lights.fire("startStim").fire("startStimPeriod").feed("panel1", 15).fire("updateConfiguration").advance(5000);
  await heard(settings("30 50 100 10"));
  assert.deepEqual(lights.gesture({ allow: true }).fire("startStimPeriod").advance(3000).take(), [
    "stimPeriodFinished",
  ]);
  await heard("Start_Stimulation Stop_Stimulation");
  await lights.fire("startStim").pause().resume().fire("startStim").stop();
  await heard("Start_Stimulation Stop_Stimulation Start_Stimulation Stop_Stimulation");
});
