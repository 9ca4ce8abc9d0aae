/** Section 4.1 of the manual, from an empty canvas to autorun, in each way of working the editor. */
import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { readModel } from "../../../models/acs_reader.ts";
import { propertyTexts } from "../../../models/model.ts";
import type { Editor } from "../../fixtures/editor.ts";
import { type Hands, HELD_SCAN, keyboard, mouse, oneSwitch, singleClicks } from "../../fixtures/editor_hands.ts";
import { eventually } from "../../fixtures/eventually.ts";
import type { Mesh } from "../../fixtures/mesh.ts";
import { until } from "../../fixtures/until.ts";

const [WAVE, SCOPE, LEVEL, EVENTS] = ["SignalGenerator.1", "Oscilloscope.1", "Threshold.1", "EventVisualizer.1"];

/** Section 4.1 of the AsTeRICS user manual, step by step. */
async function build(mesh: Mesh, slot: string, editor: Editor, hands: Hands) {
  const { page, button, field, node, dialog, mode } = editor;
  const menu = async (name: string, item: string) => {
    await hands.press(button(name, page.locator(".menu-bar")));
    await hands.press(page.getByRole("menuitem", { name: item, exact: true }));
  };
  const run = async () => {
    await hands.press(button("Upload"));
    await mode("Synchronized");
    await hands.press(button("Start"));
    await mode("Running");
  };
  const running = (component: string, property: string) => async () =>
    (await mesh.api("properties/get", { slot, component, property })).value;

  await hands.add("Sensors", "Simulation", "SignalGenerator");
  await hands.add("Actuators", "Graphical User Interface", "Oscilloscope");
  const left = async () => (await node(SCOPE).boundingBox())!.x - (await node(WAVE).boundingBox())!.x;
  const before = await left();
  await hands.moveRight(SCOPE);
  await until(async () => await left() > before);
  await hands.connect(WAVE, SCOPE);

  await mode("Disconnected");
  await menu("Runtime", "Connect");
  await mode("Connected");
  const traces = await mesh.views<{ latest?: string }>(SCOPE, slot);
  await run();
  await until(() => new Set(traces.map(({ latest }) => latest)).size > 2);
  await page.locator(".reading polyline").waitFor();

  await hands.select(WAVE);
  await hands.write(field("frequency"), "0.2");
  await eventually(running(WAVE, "frequency"), "0.2");
  await mode("Running");

  await hands.press(button("Stop"));
  await mode("Synchronized");
  await hands.add("Processors", "Basic Math", "Threshold");
  await mode("Connected");
  await hands.connect(WAVE, LEVEL);
  await hands.add("Actuators", "Graphical User Interface", "EventVisualizer");
  await hands.connectEvents(LEVEL, EVENTS);
  await hands.choose(field("Trigger 1 for eventDisplay"), "eventPosEdge");
  await hands.choose(field("Trigger 2 for eventDisplay"), "eventNegEdge");

  await hands.press(page.getByRole("tab", { name: "GUI designer" }));
  await hands.placeBelow(EVENTS, SCOPE);
  await hands.widen(EVENTS);
  await hands.press(page.getByRole("tab", { name: "Model", exact: true }));
  await hands.select(SCOPE);
  await hands.choose(field("gridColor"), "blue");

  // At 0.2 Hz the events would be a long wait.
  await hands.select(WAVE);
  await hands.write(field("frequency"), "5");
  const lists = await mesh.views<{ events: { name: string }[] }>(EVENTS, slot);
  const listed = () => [...new Set(lists.at(-1)?.events.map(({ name }) => name.split("_")[0]))].sort();
  await run();
  await eventually(listed, ["eventPosEdge"]);
  await page.locator(".wire .flash").waitFor({ state: "attached" });
  await hands.select(LEVEL);
  await hands.choose(field("eventCondition"), "both");
  await eventually(listed, ["eventNegEdge", "eventPosEdge"]);

  await hands.press(button("Stop"));
  await menu("File", "Save as");
  await hands.write(field("File name"), slot);
  const file = await editor.downloaded(() => hands.press(button("Save", dialog)));
  await menu("File", "New model");
  await page.getByText("An empty model").waitFor();
  await editor.giveFile(() => menu("File", "Open"), file.name, file.text);
  await mode("Synchronized");
  await menu("File", "Store on the runtime");
  await hands.press(button("Store", dialog));
  await editor.notice(`Stored ${slot}.acs`);
  await menu("File", "Set as autorun");
  await editor.notice("now starts whenever");

  for (const stored of [`${slot}.acs`, "autostart.acs"]) {
    assert.equal((await mesh.api("models/read", { file: stored })).xml, file.text);
  }
  const { components: [, scope, level, events], channels } = readModel(file.text);
  assert.deepEqual(channels.map(({ source, target }) => [source.component, target.component]), [
    [WAVE, SCOPE],
    [WAVE, LEVEL],
  ]);
  assert.deepEqual([propertyTexts(scope!).gridColor, propertyTexts(level!).eventCondition], ["1", "2"]);
  assert.ok(events!.gui!.x === 0 && events!.gui!.y >= scope!.gui!.height && events!.gui!.width > 3000);
}

/** Each with its options, and the kinds of input that it may use. */
const WAYS = {
  mouse: [mouse, {}, ["drag", "press"]],
  keyboard: [keyboard, {}, ["key"]],
  clicks: [singleClicks, { clickKeyboard: true }, ["press"]],
  switch: [oneSwitch, HELD_SCAN, []],
} as const;

export async function firstModel(t: TestContext, editor: Editor, mesh: Mesh) {
  for (const [way, [handsOn, options, means]] of Object.entries(WAYS)) {
    await t.test(`by ${way}`, async () => {
      await editor.afresh({ slot: way, options });
      await editor.page.getByRole("button", { name: "Runtime", exact: true }).dispatchEvent("click");
      await editor.page.getByRole("menuitem", { name: "Disconnect" }).dispatchEvent("click");
      const used = await editor.page.evaluateHandle(() => {
        const used = new Set<string>();
        addEventListener("keydown", ({ isTrusted }) => isTrusted && used.add("key"), true);
        addEventListener("pointerdown", () => used.add("press"), true);
        addEventListener("pointermove", ({ buttons }) => buttons && used.add("drag"), true);
        for (const type of ["dblclick", "contextmenu", "wheel"]) addEventListener(type, () => used.add(type), true);
        return used;
      });
      try {
        await build(mesh, way, editor, await handsOn(editor));
        assert.deepEqual(await used.evaluate((used) => [...used].sort()), means);
      } finally {
        await mesh.api("slots/clear", { slot: way });
        await mesh.api("models/delete", { file: "autostart.acs" });
      }
    });
  }
}
