import assert from "node:assert/strict";
import { test } from "node:test";
import { connect } from "nats";
import { startBrowser } from "../fixtures/browser.ts";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { encoded } from "../fixtures/gateway_clients.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { referenceModel, withReference } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

const box = (y) => ({ x: 0, y, width: 6000, height: 3000 });

/** Where the reference is absent, a model like its first tutorial. */
const wave = withReference.skip
  ? sketch({
    components: {
      "SignalGenerator.1": { type: "SignalGenerator", properties: { frequency: 2, waveForm: 1 } },
      "Oscilloscope.1": { type: "Oscilloscope", gui: box(0) },
      "Threshold.1": { type: "Threshold" },
      "EventVisualizer.1": { type: "EventVisualizer", gui: box(3000) },
    },
    channels: ["SignalGenerator.1.out > Oscilloscope.1.in", "SignalGenerator.1.out > Threshold.1.in"],
    events: ["Threshold.1.eventPosEdge > EventVisualizer.1.eventDisplay"],
  })
  : referenceModel("tutorial/1_SignalGenerator.acs");

const buttons = sketch({
  components: {
    "Info & more (a/b): 2": { type: "ButtonGrid", properties: { buttonCaption1: "Greet" }, gui: box(0) },
    X: { type: "StringDispatcher", properties: { slot1: "321" } },
    Y: { type: "StringDispatcher", properties: { slot1: "123" } },
    Mouse: { type: "Mouse", properties: { enableMouse: true, absolutePosition: true } },
    Keyboard: { type: "Keyboard", properties: { keyCodeString: "Grüße €" } },
  },
  channels: ["X.output > Mouse.mouseX", "Y.output > Mouse.mouseY"],
  events: ["X.dispatchSlot1", "Y.dispatchSlot1", "Keyboard.sendKeys"].map((end) =>
    `Info & more (a/b): 2.button1 > ${end}`
  ),
});

for (const isolate of [false, true]) {
  test(`The first models run, ${isolate ? "each plugin in its own process" : "on shared hosts"}`, async (t) => {
    await using display = await startDisplay();
    await using mesh = await startMesh({ isolate, env: display.env });
    await using browser = await startBrowser();
    await mesh.deploy(wave);
    const page = await browser.open(`${mesh.url}/are`);

    await t.test("the trace moves and the events appear", async () => {
      const trace = () => page.locator(".trace").getAttribute("d");
      const first = await until(trace);
      await until(async () => await trace() !== first);
      await until(async () =>
        await page.getByRole("list", { name: "Events, newest first" }).locator("li").count() >= 2
      );
      assert.equal(mesh.runners().length, isolate ? 4 : 1);
    });

    await t.test("a plain NATS client sees the samples, and a change of frequency over REST shows in them", async () => {
      const { username: user, password: pass, host: servers } = new URL(mesh.brokerUrl);
      const nats = await connect({ servers, user, pass });
      const values = [];
      const subject = "ablemesh.model.main.SignalGenerator%2E1.out.out.double";
      nats.subscribe(subject, { callback: (_, message) => values.push(...message.json().values) });
      const turns = async () => {
        await nats.flush();
        const last = await until(() => values.length >= 70 && values.splice(0).slice(-60));
        return last.filter((value, index) => (value - last[index - 1]) * (last[index + 1] - value) < 0).length;
      };
      const slow = await turns();
      const property = `${mesh.url}/rest/runtime/model/components/${encoded("SignalGenerator.1")}/${
        encoded("frequency")
      }`;
      const previous = await (await fetch(property, { method: "PUT", body: "11" })).text();
      values.length = 0;
      const fast = await turns();
      await nats.close();
      assert.match(previous, /^\d\.\d+$/);
      assert.ok(fast >= 2 * slow && fast > 10, `${slow} turns before, and ${fast} after`);
    });

    await t.test("a click on a button moves the pointer and types", async () => {
      await using witness = await startWitness(display);
      await mesh.deploy(buttons);
      await page.getByRole("button", { name: "Greet" }).click();
      await eventually(() => witness.typed(), "Grüße €");
      await eventually(() => display.pointer(), { x: 321, y: 123 });
      assert.deepEqual(browser.errors, []);
    });
  });
}
