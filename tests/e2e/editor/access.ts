/** axe on every view and dialog of the editor and the start page. */
import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { writeModel } from "../../../models/acs_writer.ts";
import { accessibilityViolations } from "../../fixtures/browser.ts";
import type { Editor } from "../../fixtures/editor.ts";
import { eventually } from "../../fixtures/eventually.ts";
import type { Mesh } from "../../fixtures/mesh.ts";
import { sketch } from "../../fixtures/model.ts";

const MODEL = sketch({
  components: {
    Wave: { type: "SignalGenerator", properties: { sendInterval: 500 } },
    Level: { type: "Threshold", properties: { retired: 1 } },
    Sum: { type: "Comparator" },
    Events: { type: "EventVisualizer", gui: { x: 0, y: 0, width: 3000, height: 2000 } },
    Words: { type: "LineReader" },
  },
  channels: ["Wave.out > Level.in", "Level.out > Sum.inA"],
  events: ["Level.eventPosEdge > Events.eventDisplay"],
});

export async function access(t: TestContext, editor: Editor, mesh: Mesh) {
  await mesh.api("models/store", { file: "mine.acs", xml: writeModel(MODEL) });
  await mesh.api("models/store", { file: "mine.acs", xml: writeModel({ ...MODEL, name: "newer" }) });
  await editor.afresh({ slot: "axe", options: { clickKeyboard: true } });
  const { page, button, dialog, menu, select, port } = editor;
  const found: string[] = [];
  const check = async (what: string) => {
    found.push(...(await accessibilityViolations(page)).map((violation) => `${what}: ${violation}`));
  };
  const step = (name: string, work: () => Promise<unknown>) =>
    t.test(name, async () => {
      await work();
      assert.deepEqual(found.splice(0), []);
    });
  const tab = (name: string) => page.getByRole("tab", { name, exact: true }).click();
  const checkDialog = async (title: string, showing = title) => {
    await page.getByRole("dialog", { name: title }).getByText(showing).first().waitFor();
    await check(title);
    await page.keyboard.press("Escape");
  };

  await step("the empty editor, its menus and its search", async () => {
    await button("Simulation").click();
    await button("View").click();
    await check("empty");
    await page.keyboard.press("Escape");
    await page.getByLabel("Search the palette", { exact: true }).fill("threshold");
    await menu("File", "Stored models");
    await dialog.getByLabel("Search", { exact: true }).fill("mine");
    await button("mine.acs").waitFor();
    await check("stored models");
    await button("mine.acs").click();
    await editor.node("Wave").waitFor();
    await check("model");
  });

  await step("the panels of a component, a channel, an event channel and a group", async () => {
    await tab("In this model");
    await select("Level");
    await page.getByText(/^Problems: /).click();
    await button("Click keyboard for thresholdLow").click();
    await check("properties");
    await tab("Events");
    await check("events");
    await button("Events › eventDisplay").click();
    await check("event channel");
    await select("Sum");
    await tab("Ports");
    await button("Move").click();
    await check("ports");
    await button("Done").click();
    await button("Level › out").click();
    await check("channel");
    await select("Wave");
    await select("Level", { modifiers: ["Control"] });
    await check("several");
    await page.keyboard.press("Control+g");
    await check("group");
    await page.keyboard.press("Control+z");
  });

  await step("the dialogs", async () => {
    for (const [key, title] of [["c", "New channel"], ["e", "New event channel"], ["F1", "Threshold"]]) {
      await select("Level");
      await page.keyboard.press(key);
      await checkDialog(title);
    }
    await select("Level", { button: "right" });
    await check("context menu");
    await page.getByRole("menuitem", { name: "Component status" }).click();
    await checkDialog("Component status");
    await port("Wave", "out").click();
    await select("Sum");
    await checkDialog("Connect to Sum");
    await port("Wave", "out").click();
    await port("Sum", "inA").click();
    await checkDialog("An input takes one channel");
    for (
      const [name, item, showing] of [
        ["File", "Save as"],
        ["File", "Recover unsaved work", "No other tab"],
        ["File", "Earlier versions", "Replaced"],
        ["File", "Pictures, sounds and boards", "kB"],
        ["Runtime", "Component collections"],
        ["Help", "Keys and clicks"],
        ["Help", "About Ablemesh"],
      ]
    ) {
      await menu(name, item);
      await checkDialog(item, showing);
    }
    await page.locator("#canvas").press("Control+a");
    await page.keyboard.press("Delete");
    await menu("File", "New model");
    await button("Discard", dialog).waitFor();
    await check("unsaved changes");
    await page.keyboard.press("Escape");
    await button("Undo").click();
    await menu("View", "Options");
    for (const name of ["General", "Access", "Dialogs", "Colours"]) await tab(name), await check(name);
    await page.keyboard.press("Escape");
  });

  await step("the GUI designer, the hosts, and a model on trial in each theme", async () => {
    await tab("GUI designer");
    await check("designer");
    await button("Try it").click();
    await editor.mode("Running");
    await tab("Hosts");
    await page.getByRole("article").waitFor();
    await button("Status").click();
    await check("hosts");
    await tab("Model");
    await button("Log").click();
    await select("Level");
    await tab("Properties");
    await tab("Palette");
    await check("on trial");
    for (const theme of ["Dark theme", "High contrast"]) await menu("View", theme), await check(theme);
  });

  await t.test("what happens is announced, and nothing scrolls sideways at 320 pixels", async () => {
    await select("Wave");
    await eventually(() => page.locator("#announcements").textContent(), "Selected: 1");
    await mesh.api("slots/clear", { slot: "axe" });
    await page.setViewportSize({ width: 320, height: 640 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    await page.setViewportSize({ width: 1280, height: 720 });
  });

  await step("the start page", async () => {
    await mesh.deploy(MODEL, { slot: "axe", start: false });
    await page.goto(mesh.url);
    await page.locator(".slot-row").waitFor();
    await button("Start: Welcome").waitFor();
    await check("start page");
    for (const theme of ["dark", "light"]) {
      await editor.field("Theme").selectOption(theme);
      await check(`${theme} start page`);
    }
    await page.goto(`${mesh.url}/?scan=200`);
    await page.locator("[data-scanned]").first().waitFor();
    await mesh.api("slots/clear", { slot: "axe" });
  });
}
