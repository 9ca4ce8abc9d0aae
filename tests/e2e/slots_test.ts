import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { writeModel } from "../../models/acs_writer.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

const scaling = (name, factor = 2) =>
  sketch({ name, components: { Scale: { type: "Amplifier", properties: { factor } } } });

test("Slots", async (t) => {
  await using mesh = await startMesh({ gateway: false, files: { "models/Other.acs": writeModel(scaling("other")) } });
  const status = (slot = "main") => mesh.api("slots/status", { slot });
  const scaled = async (value, slot = "main") => {
    const out = await mesh.watch("Scale", "sigOut", slot);
    await mesh.feed("Scale", "sigIn", value, slot);
    return (await until(() => out.length && out))[0];
  };
  // Input that is on its way while one model replaces another gets no answer, so a probe must not wait for ever.
  const probe = (value, slot = "main") => () =>
    Promise.race([scaled(value, slot), setTimeout(2000, undefined, { ref: false })]);
  const restart = async (...parts) => {
    for (const part of parts) await mesh.kill(part, "SIGTERM");
    parts.forEach(mesh.launch);
    await until(async () => (await mesh.api("hosts/list", {})).hosts.some(({ online }) => online));
  };

  await t.test("a broken upload names every problem, and leaves the running model running", async () => {
    const { status: before } = await mesh.deploy(scaling("first"));
    const broken = sketch({
      components: {
        A: { type: "Gone" },
        B: { type: "Lost" },
        C: { type: "Timer", properties: { timePeriod: "soon" } },
      },
    });
    await assert.rejects(
      mesh.deploy(broken),
      /A: .*asterics\.Gone.*\nB: .*asterics\.Lost.*\nC: timePeriod cannot be "soon"/,
    );
    await assert.rejects(mesh.deploy("<model><components>"), /not well-formed/);
    const sum = sketch({ components: { Sum: { type: "MathEvaluator", properties: { expression: "a+" } } } });
    await assert.rejects(mesh.deploy(sum), /Sum: expression/);
    assert.deepEqual(await status(), before);
    assert.equal(await scaled(4), 8);
  });

  await t.test("two slots run side by side", async () => {
    await mesh.deploy(scaling("door", 10), { slot: "door" });
    await mesh.deploy(scaling("second", 3));
    assert.deepEqual([await scaled(1, "door"), await scaled(1)], [10, 3]);
  });

  await t.test("a property changes live, and one that means nothing is refused by name", async () => {
    const at = { component: "Scale", property: "factor" };
    assert.equal((await mesh.api("properties/set", { ...at, value: "0,5" })).previous, "3.0");
    await assert.rejects(mesh.api("properties/set", { ...at, value: "much" }), /Scale: factor cannot be "much"/);
    assert.deepEqual([await scaled(4), await mesh.api("properties/get", at)], [2, { value: "0.5" }]);
  });

  await t.test("the last running models come back after everything has restarted, with their changes", async () => {
    await restart("orchestrator", "home");
    assert.deepEqual([await until(probe(4)), await until(probe(1, "door"))], [2, 10]);
  });

  await t.test("a model on trial gives way to the previous one unless it is confirmed", async () => {
    const tryOut = (trialMs) =>
      mesh.api("slots/deploy", { xml: writeModel(scaling("tried", 7)), start: true, trialMs });
    await tryOut(200);
    // Asked without a pause, to catch a moment in which the model on trial looks confirmed.
    for (let now; (now = await status()).name === "tried";) assert.notEqual(now.trialMs, undefined);
    assert.equal((await status()).name, "second");
    assert.equal(await until(probe(4)), 2);
    await tryOut(60_000);
    await restart("orchestrator");
    await eventually(probe(4), 2);
    await tryOut(60_000);
    assert.equal((await mesh.api("slots/confirm", {})).trialMs, undefined);
    assert.equal(await scaled(1), 7);
  });

  await t.test("a deploy or a save over someone else's change is refused", async () => {
    const xml = writeModel(scaling("mine"));
    await assert.rejects(mesh.api("slots/deploy", { xml, ifRevision: "old" }), { code: "conflict" });
    await assert.rejects(mesh.api("models/store", { file: "other.acs", xml, ifRevision: "" }), { code: "conflict" });
  });

  await t.test("a stored model keeps its earlier versions", async () => {
    await mesh.api("models/store", { file: "other.acs", xml: writeModel(scaling("newer")) });
    await assert.rejects(mesh.api("models/store", { file: "other.acs", xml: "<html/>" }));
    await assert.rejects(mesh.api("models/store", { file: "../x.acs", xml: writeModel(scaling("x")) }), /outside/);
    const { versions: [{ version }, ...more] } = await mesh.api("models/versions", { file: "Other.acs" });
    assert.match((await mesh.api("models/read", { file: "Other.acs", version })).xml, /modelName="other"/);
    assert.deepEqual([more, (await mesh.api("slots/activate", { file: "OTHER" })).status.name], [[], "newer"]);
  });

  await t.test("a new autorun model starts with the product, but not when only the orchestrator restarts", async () => {
    await mesh.api("models/store", { file: "autostart.acs", xml: writeModel(scaling("auto", 100)) });
    await restart("orchestrator");
    assert.equal((await status()).name, "newer");
    await restart("orchestrator", "home");
    assert.equal(await until(probe(1)), 100);
  });

  await t.test("what a component remembers survives a redeploy and a restart", async () => {
    const slider = sketch({
      name: "slider",
      components: { Slider: { type: "Slider", properties: { storeValue: true, autosend: true } } },
    });
    await mesh.deploy(slider);
    await mesh.feed("Slider", "setValue", 35);
    await mesh.deploy(scaling("between"));
    await restart("orchestrator");
    const sent = await mesh.watch("Slider", "value");
    await mesh.deploy(slider);
    await eventually(() => sent, [35]);
  });

  await t.test("a damaged state file is set aside, and the rest starts", async () => {
    await mesh.kill("orchestrator");
    Deno.writeTextFileSync(join(mesh.data, "ablemesh/slots/main.json"), '{"format":1,"deploy');
    await restart("orchestrator");
    const { entries } = await mesh.api("log/list", {});
    assert.ok(entries.some(({ message }) => /main\.json cannot be read.*kept as main\.json\.damaged/.test(message)));
    assert.equal(await scaled(1, "door"), 10);
  });
});
