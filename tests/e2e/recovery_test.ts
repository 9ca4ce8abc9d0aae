import assert from "node:assert/strict";
import { test } from "node:test";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

const model = sketch({
  components: {
    Buttons: { type: "ButtonGrid", properties: { buttonCaption1: "Hold", buttonCaption2: "Click" } },
    Keyboard: { type: "Keyboard", properties: { keyCodeString: "{SHIFT}" } },
    Mouse: { type: "Mouse", properties: { enableMouse: true } },
  },
  events: ["Buttons.button1 > Keyboard.holdKey", "Buttons.button2 > Mouse.leftClick"],
});

test("A held key is released whatever fails, and the model recovers by itself", async (t) => {
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using mesh = await startMesh({
    gateway: false,
    hosts: [{ name: "home", home: true }, { name: "pc", env: display.env }],
  });
  await mesh.deploy(model);
  const hold = () =>
    until(async () => {
      mesh.gesture("Buttons", { press: 1 });
      return (await witness.held()).length > 0;
    });
  const released = () => eventually(() => witness.held(), []);
  const pidOf = (host, group) => mesh.runners(host).find((runner) => runner.group === group).pid;

  const faults = {
    "the process that holds it is killed": () => Deno.kill(pidOf("pc", "input"), "SIGKILL"),
    "the process that asked for it is killed": () => Deno.kill(pidOf("home", "logic"), "SIGKILL"),
    "the process that asked for it freezes": () => Deno.kill(pidOf("home", "logic"), "SIGSTOP"),
    async "its host is killed"() {
      await mesh.kill("pc");
      await until(async () => /waiting for host "pc"/.test((await mesh.statusOf("Keyboard"))?.message));
      mesh.launch("pc");
    },
    async "the broker is restarted"() {
      await mesh.kill("broker");
      await released();
      mesh.launch("broker");
      // The hosts may be back, and the model working, before the orchestrator is.
      await until(() => mesh.api("slots/status", {}, { timeoutMs: 1000 }));
    },
    "the model is deployed again": () => mesh.deploy(model),
    async "the model is paused"() {
      await mesh.command("pause");
      await released();
      await mesh.command("start");
    },
  };
  for (const [when, cause] of Object.entries(faults)) {
    await t.test(when, async () => {
      await hold();
      await cause();
      await released();
    });
  }

  await t.test("a restart of the orchestrator does not touch the model", async () => {
    await hold();
    const { run } = await mesh.api("slots/status", {});
    const runners = [...mesh.runners("home"), ...mesh.runners("pc")];
    await mesh.kill("orchestrator");
    mesh.gesture("Buttons", { press: 2 });
    await eventually(() => witness.clicks().length, 1);
    mesh.launch("orchestrator");
    assert.equal((await until(() => mesh.api("slots/status", {}))).run, run);
    assert.equal((await mesh.command("start")).changed, false);
    assert.equal((await witness.held()).length, 1);
    assert.deepEqual([...mesh.runners("home"), ...mesh.runners("pc")], runners);
  });

  await t.test("a click that an outage held up is discarded and counted", async () => {
    const pressed = await mesh.watch("Buttons", "button2");
    const input = pidOf("pc", "input");
    Deno.kill(input, "SIGSTOP");
    mesh.gesture("Buttons", { press: 2 });
    await until(() => pressed.length > 0);
    // The outage has to be longer than a second to be one.
    await new Promise((resolve) => setTimeout(resolve, 1300));
    Deno.kill(input, "SIGCONT");
    await eventually(async () => (await mesh.statusOf("Mouse"))?.discarded, 1);
    await witness.settle();
    assert.equal(witness.clicks().length, 1);
  });
});
