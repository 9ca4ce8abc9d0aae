import assert from "node:assert/strict";
import { test } from "node:test";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

const withFaulty = (properties) =>
  sketch({
    components: { Wave: { type: "SignalGenerator" }, Faulty: { type: "EmulateFaultyPlugin", properties } },
    channels: ["Wave.out > Faulty.inA"],
  });

test("A plugin that throws or hangs is named, and stop and deploy still work", async (t) => {
  await using mesh = await startMesh({ gateway: false });
  const named = (pattern) => until(async () => pattern.test((await mesh.statusOf("Faulty"))?.message));
  const stillWorks = async () => {
    assert.equal((await mesh.command("stop")).status.state, "stopped");
    const { status } = await mesh.deploy(withFaulty({}));
    assert.deepEqual([status.state, status.components], ["started", []]);
  };
  const wave = await mesh.watch("Wave", "out");
  const goesOn = (from = wave.length) => until(() => wave.length > from + 3);

  await t.test("a throw while it is made leaves the running model running", async () => {
    const { status } = await mesh.deploy(withFaulty({}));
    await assert.rejects(mesh.deploy(withFaulty({ instantiationException: true })), /Faulty: could not be created/);
    assert.deepEqual(await mesh.api("slots/status", {}), status);
    await goesOn();
  });

  for (const step of ["start", "pause", "resume", "stop"]) {
    await t.test(`a throw in ${step}`, async () => {
      await mesh.deploy(withFaulty({ [`${step}Exception`]: true }));
      if (step !== "start") {
        for (const command of step === "stop" ? ["stop"] : ["pause", "start"]) await mesh.command(command);
      }
      await named(new RegExp(`${step}Exception is set`));
      await stillWorks();
    });
  }

  for (const where of ["start", "inA", "stop"]) {
    await t.test(`a hang in ${where}`, async () => {
      await mesh.deploy(withFaulty({ [`${where}Duration`]: -1 }));
      if (where === "stop") await mesh.command("stop");
      await named(/hung for four seconds/);
      if (where !== "stop") await goesOn();
      await stillWorks();
    });
  }
  const { entries } = await mesh.api("log/list", {});
  assert.ok(entries.filter(({ component, message }) => component === "Faulty" && /hung/.test(message)).length >= 3);
});
