/** What the editor does without running a model. */
import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { readModel } from "../../../models/acs_reader.ts";
import { propertyTexts } from "../../../models/model.ts";
import { chain, linksOf } from "../../fixtures/chain.ts";
import type { Editor } from "../../fixtures/editor.ts";
import { eventually } from "../../fixtures/eventually.ts";
import { sketch } from "../../fixtures/model.ts";
import { referenceModels, withReference } from "../../fixtures/reference.ts";

const SIGNALS = sketch({
  components: {
    Wave: { type: "SignalGenerator" },
    Level: { type: "Threshold" },
    Sum: { type: "Comparator" },
    Text: { type: "TextDisplay" },
  },
  channels: ["Wave.out > Level.in", "Level.out > Sum.inA"],
});
const MARKUP = `<img src=x onerror="throw 1">&amp; "{name}" </div>`;

export async function editing(t: TestContext, editor: Editor) {
  await editor.afresh();
  const { page, button, node, port, field, dialog, select, menu, saved } = editor;
  const press = (keys: string) => page.keyboard.press(keys);
  const nodes = (count: number) => eventually(() => page.locator(".node").count(), count);

  await t.test("channels are checked by type and one to an input, and inputs can be synchronized", async () => {
    await editor.open(SIGNALS, "channels");
    await port("Wave", "out").dragTo(port("Text", "input"));
    await dialog.getByText("sends double, and Text › input takes string").waitFor();
    await button("Cancel").click();
    await port("Wave", "out").dragTo(port("Sum", "inA"));
    await button("Replace").click();
    await port("Wave", "out").dragTo(port("Level", "out"));
    await editor.notice("from an output to an input");
    await select("Sum");
    await page.getByRole("tab", { name: "Ports" }).click();
    await page.getByRole("group", { name: "inA" }).getByLabel("Synchronized").check();
    const model = await saved();
    assert.deepEqual(linksOf(model), ["Wave>Level", "Wave>Sum"]);
    assert.deepEqual(model.components[2].ports.map(({ id, sync }) => [id, sync]), [["inA", true]]);
    await page.getByRole("tab", { name: "Properties" }).click();
  });

  await t.test("select, copy, paste, cut and delete, and undo and redo of those and of properties", async () => {
    await editor.open(SIGNALS, "clipboard");
    const [first, second] = [await node("Wave").boundingBox(), await node("Level").boundingBox()];
    await page.mouse.move(first.x - 12, first.y - 12);
    await page.mouse.down();
    await page.mouse.move(second.x + 20, second.y + 20, { steps: 2 });
    await page.mouse.up();
    await press("Control+c");
    await press("Control+v");
    await nodes(6);
    await select("Sum");
    await select("Text", { modifiers: ["Control"] });
    await press("Control+x");
    await select("Wave.1");
    await field("amplitude").fill("many");
    await press("Enter");
    await page.getByRole("alert").getByText('amplitude cannot be "many"').waitFor();
    await field("amplitude").fill("0,5");
    await press("Enter");
    await select("Level");
    await press("Delete");
    const edited = await saved();
    assert.deepEqual(edited.components.map(({ id }) => id), ["Wave", "Wave.1", "Level.1"]);
    assert.deepEqual([linksOf(edited), propertyTexts(edited.components[1])], [["Wave.1>Level.1"], {
      amplitude: "0.5",
    }]);
    for (let step = 0; step < 4; step++) await press("Control+z");
    assert.deepEqual(await saved(), SIGNALS);
    for (let step = 0; step < 4; step++) await press("Control+y");
    assert.deepEqual(await saved(), edited);
  });

  await t.test("a plugin is dragged from the palette, the model is arranged, and saving keeps a backup", async () => {
    await editor.open(SIGNALS, "arranged");
    await button("Simulation").click();
    await button("Timer").dragTo(page.locator("#canvas"), { targetPosition: { x: 200, y: 100 } });
    await node("Timer.1").waitFor();
    await button("Arrange automatically").click();
    await eventually(() => page.locator("#announcements").textContent(), "Arranged.");
    const setBackups = async (on: boolean) => {
      await press("Control+,");
      await page.getByLabel(".acs.backup").setChecked(on);
      await press("Escape");
    };
    await setBackups(true);
    const backup = await editor.downloaded(() => press("Control+s"));
    assert.deepEqual([backup.name, readModel(backup.text).components.length], ["arranged.acs.backup", 4]);
    await setBackups(false);
    const [wave, level, sum, , timer] = (await saved()).components.map(({ layout }) => layout.x);
    assert.ok(timer === wave && wave < level && level < sum);
  });

  await t.test("the model's id and description are edited and saved", async () => {
    await editor.open(SIGNALS, "described");
    await menu("File", "Model id and description");
    await field("Model id").fill("front door");
    await field("Short description").fill("Opens the door");
    await field("Requirements").fill("A switch\nA door");
    await press("Tab");
    const { name, description } = await saved();
    assert.deepEqual([name, description.short, description.requirements], [
      "front door",
      "Opens the door",
      "A switch\nA door",
    ]);
  });

  await t.test("a group is made by single clicks, named, saved, used in another model, and ungrouped", async () => {
    await editor.open(SIGNALS, "groups");
    await button("Select several").click();
    for (const id of ["Wave", "Level"]) await select(id);
    await button("Select several").click();
    await button("Make a group").first().click();
    await field("Level › out").fill("pressed");
    await field("Name").fill("Switch");
    await button("Save group").click();
    await button("Save", dialog).click();
    await editor.notice("Saved Switch");
    await menu("File", "New model");
    await button("Discard").click();
    await button("Switch", page.locator("#sidebar")).click();
    await port("Switch", "pressed").waitFor();
    await press("Control+Shift+g");
    await nodes(2);
    await menu("File", "New model");
    await button("Discard").click();
  });

  await t.test("problems lead to their component, unknown plugins are kept, and text stays text", async () => {
    const model = sketch({
      name: MARKUP,
      components: {
        [MARKUP]: { type: `other.${MARKUP}`, properties: { [MARKUP]: MARKUP } },
        Level: { type: "Threshold", properties: { thresholdLow: MARKUP } },
      },
      channels: [`${MARKUP}.${MARKUP} > Level.in`],
    });
    await editor.open(model, "strange");
    await page.getByText("Problems: 2").click();
    await page.locator("#drawer").getByRole("button", { name: "no plugin service offers" }).click();
    assert.equal(await page.locator("#inspector h2").textContent(), MARKUP);
    assert.equal(await page.locator(".node.unknown.selected .port.outputs").textContent(), MARKUP);
    await page.locator("#drawer").getByRole("button", { name: "thresholdLow cannot be" }).click();
    await page.locator("#inspector [aria-invalid]").fill("3");
    await press("Enter");
    await page.getByText("Problems: 1").waitFor();
    assert.equal(await page.locator("img[src=x]").count(), 0);
    await menu("File", "Set as autorun");
    await editor.notice("was not set as autorun");
    const { components: [{ layout: _, ...kept }], channels } = await saved();
    assert.deepEqual([kept, channels], [model.components[0], model.channels]);
    await button("Close", page.locator("#drawer")).click();
  });

  await t.test("a file that is no model is refused by name, and unsaved work survives that and a reload", async () => {
    await editor.open(SIGNALS, "draft");
    await select("Text");
    await press("Delete");
    await editor.giveFile(() => menu("File", "Open"), "letter.acs", "Dear all");
    await editor.notice(/^letter\.acs: /);
    await page.reload();
    await page.getByRole("heading", { name: "draft unsaved" }).waitFor();
    await nodes(3);

    const other = await page.context().newPage();
    await other.goto(page.url());
    await button("Recover unsaved work", other).click();
    await other.getByRole("button", { name: /^draft/ }).click();
    await eventually(() => other.locator(".node").count(), 3);
    await other.close();
    await saved();
  });

  await t.test("F1 explains a plugin, and options change the language and the colours", async () => {
    await select("Level");
    await press("F1");
    await dialog.getByRole("row", { name: /^thresholdHigh 10/ }).waitFor();
    await press("Escape");
    await menu("View", "Options");
    for (const [language, title] of [["de", "Optionen"], ["es", "Opciones"], ["pl", "Opcje"], ["en", "Options"]]) {
      await dialog.locator("select").first().selectOption(language);
      await page.locator(`html[lang=${language}]`).getByRole("heading", { name: title }).waitFor();
    }
    await page.getByRole("tab", { name: "Colours" }).click();
    await button("#d64545", page.getByRole("group", { name: "Sensors" })).click();
    const colour = () => node("Wave").locator(".badge").evaluate((badge) => getComputedStyle(badge).backgroundColor);
    await eventually(colour, "rgb(214, 69, 69)");
    await press("Escape");
  });

  await t.test("a component collection is exported, imported, and offered in place of the runtime's", async () => {
    await menu("Runtime", "Component collections");
    const { plugins } = JSON.parse((await editor.downloaded(() => button("Export The runtime's own").click())).text);
    await editor.giveFile(() => button("Import").click(), "bad.json", "{}");
    await editor.notice("bad.json: This is not a component collection");
    const small = JSON.stringify({ plugins: plugins.filter(({ id }) => id === "asterics.Threshold") });
    await editor.giveFile(() => button("Import").click(), "small.json", small);
    await button("Active", page.getByRole("group", { name: "small" })).click();
    await eventually(() => page.locator(".palette .category").allTextContents(), ["Basic Math"]);
    await button("Active", page.getByRole("group", { name: "The runtime's own" })).click();
    await press("Escape");
  });

  await t.test("in a large model, the keyboard reaches components that are out of sight", async () => {
    const ids = Array.from({ length: 200 }, (_, at) => `Gain.${at}`);
    await saved();
    await editor.open(chain(...ids), "large");
    await page.getByTitle("Actual size").click();
    await node("Gain.0").waitFor({ state: "detached" });
    await page.getByRole("tab", { name: "In this model" }).click();
    await page.locator("#sidebar").getByRole("button", { name: /^Gain\.0 ?$/ }).click();
    for (const at of [0, 1, 2, 3, 4, 5]) {
      await node(`Gain.${at}`).and(page.locator(":focus")).waitFor();
      await press("ArrowRight");
    }
    await page.getByRole("tab", { name: "Palette" }).click();
  });

  await t.test("every reference model opens, and saving it untouched loses nothing", withReference, async () => {
    // Dropped on the page and taken from it directly, and never painted: otherwise so many would take minutes.
    const roundTrip = await page.evaluateHandle(() => {
      document.body.hidden = true;
      let save: (file: Blob) => void;
      URL.createObjectURL = (file) => (save(file as Blob), "");
      HTMLAnchorElement.prototype.click = () => {};
      return async (name: string, base64: string) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], `${name}.acs`));
        await new Promise<void>((resolve) => {
          const observer = new MutationObserver(() => {
            const opened = document.querySelector("h1 span")!.textContent === name;
            if (opened || document.querySelector(".notice.error")) observer.disconnect(), resolve();
          });
          observer.observe(document.body, { subtree: true, characterData: true, childList: true });
          dispatchEvent(new DragEvent("drop", { dataTransfer }));
        });
        const file = await new Promise<Blob>((resolve) => {
          save = resolve;
          document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "s", ctrlKey: true, bubbles: true }));
        });
        return { text: await file.text(), drawn: document.querySelectorAll(".node").length };
      };
    });
    const paths = referenceModels();
    assert.equal(paths.length, 429);
    for (const [index, path] of paths.entries()) {
      const bytes = Deno.readFileSync(path);
      const model = readModel(bytes);
      const { text, drawn } = await roundTrip.evaluate((run, [name, base64]) => run(name, base64), [
        `model${index}`,
        bytes.toBase64(),
      ]);
      const hidden = model.groups.reduce((sum, { components }) => sum + components.length - 1, 0);
      assert.deepEqual([readModel(text), drawn], [model, model.components.length - hidden], path);
    }
  });
}
