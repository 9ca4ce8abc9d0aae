/** The editor with the runtime, and with a second editor. */
import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { readModel } from "../../../models/acs_reader.ts";
import { writeModel } from "../../../models/acs_writer.ts";
import { propertyTexts } from "../../../models/model.ts";
import { accessibilityViolations } from "../../fixtures/browser.ts";
import { type Browser, type Editor, openEditor } from "../../fixtures/editor.ts";
import { eventually } from "../../fixtures/eventually.ts";
import type { Mesh } from "../../fixtures/mesh.ts";
import { sketch } from "../../fixtures/model.ts";

const wave = (name: string, more = {}) => sketch({ name, components: { Wave: { type: "SignalGenerator" }, ...more } });

async function setAmplitude({ select, field }: Editor, value: string) {
  await select("Wave");
  await field("amplitude").fill(value);
  await field("amplitude").press("Enter");
}

export async function runtime(t: TestContext, editor: Editor, mesh: Mesh, browser: Browser) {
  await mesh.api("models/store", { file: "shared.acs", xml: writeModel(wave("shared")) });
  await editor.afresh();
  await using colleague = await openEditor(browser, mesh.url);
  const { page, button, field, dialog, menu, mode, node } = editor;
  const inSlot = (slot = "main") => async () => {
    const { name, state } = await mesh.api("slots/status", { slot });
    return `${name} ${state}`;
  };
  const stored = async () =>
    propertyTexts(readModel((await mesh.api("models/read", { file: "shared.acs" })).xml).components[0]).amplitude;

  await t.test("a running model is offered, paused, locked, and stopped by F7 even from a dialog", async () => {
    await mesh.deploy(wave("first"));
    await button("Download").click();
    await mode("Running");
    await editor.select("Wave");
    await page.keyboard.press("Delete");
    await button("Pause").click();
    await mode("Paused");
    await node("Wave").waitFor();
    await page.keyboard.press("F1");
    await dialog.press("F7");
    await mode("Synchronized");
    await page.keyboard.press("Escape");
  });

  await t.test("a change made elsewhere shows, and undo goes to the running model too", async () => {
    const amplitude = { component: "Wave", property: "amplitude" };
    await button("Start").click();
    await mode("Running");
    await setAmplitude(editor, "7");
    await eventually(async () => (await mesh.api("properties/get", amplitude)).value, "7.0");
    await mesh.api("properties/set", { component: "Wave", property: "offset", value: "3" });
    await eventually(() => field("offset").inputValue(), "3");
    await button("Undo").click();
    await eventually(async () => (await mesh.api("properties/get", amplitude)).value, "100.0");
    assert.equal(await field("offset").inputValue(), "3");
    await editor.saved();
  });

  await t.test("a model that is refused names its problems, and the running one goes on", async () => {
    await editor.open(wave("refused", { Odd: { type: "other.Missing" } }), "refused");
    await button("Start").click();
    await editor.notice("nothing has changed there");
    await page.locator("#drawer").getByText("other.Missing").waitFor();
    assert.equal(await inSlot()(), "first started");
  });

  await t.test("Try it goes back unless it is kept, also with the editor gone", async () => {
    await editor.open(wave("second"), "second");
    const asked = page.waitForRequest("**/api/slots/deploy");
    await button("Try it").click();
    assert.equal((await asked).postDataJSON().trialMs, 30_000);
    await eventually(inSlot(), "second started");
    await button("Go back now").click();
    await editor.notice("The trial has ended");
    await eventually(inSlot(), "first started");

    await page.route("**/api/slots/deploy", (route) => {
      route.continue({ postData: { ...route.request().postDataJSON(), trialMs: 300 } });
    }, { times: 1 });
    await Promise.all([page.waitForResponse("**/api/slots/deploy"), button("Try it").click()]);
    await page.goto("about:blank");
    await eventually(inSlot(), "first started");

    await page.goBack();
    await button("Try it").click();
    await button("Keep it").click();
    await button("Keep it").waitFor({ state: "detached" });
    await mesh.api("slots/revert", {});
    assert.equal(await inSlot()(), "second started");
  });

  await t.test("a model is edited while it runs, and the runtime's own stays as it is", async () => {
    await button("Edit while it runs").click();
    await editor.select("Wave");
    await page.keyboard.press("Delete");
    await mode("Connected");
    assert.equal(await inSlot()(), "second started");
    await page.keyboard.press("Control+z");
    await mode("Running");
  });

  await t.test("two editors overwrite neither a stored nor a deployed model unasked", async () => {
    for (const [one, amplitude] of [[editor, "1"], [colleague, "2"]] as const) {
      await one.menu("File", "Stored models");
      await one.button("shared.acs").click();
      await one.page.getByRole("heading", { name: "shared", exact: true }).waitFor();
      await setAmplitude(one, amplitude);
    }
    await page.keyboard.press("Control+s");
    await eventually(stored, "1");
    await colleague.page.keyboard.press("Control+s");
    await colleague.dialog.getByText("Someone else has changed shared.acs").waitFor();
    assert.equal(await stored(), "1");
    await colleague.button("Replace").click();
    await eventually(stored, "2");

    await colleague.button("Start").click();
    await colleague.dialog.getByText("outside this editor").waitFor();
    await colleague.button("Cancel").click();
    assert.equal(await inSlot()(), "second started");
  });

  await t.test("an earlier version is restored, activated in another slot, and deleted", async () => {
    await menu("File", "Earlier versions");
    await dialog.getByRole("button", { name: /^Replaced/ }).first().click();
    await page.getByRole("heading", { name: "shared unsaved" }).waitFor();
    await page.keyboard.press("Control+s");
    await eventually(stored, "1");

    await field("Slot").selectOption("");
    await field("Name").fill("door");
    await button("Done").click();
    await menu("File", "Stored models");
    await button("Activate shared.acs").click();
    await mode("Running");
    assert.deepEqual([await inSlot("door")(), await inSlot()()], ["shared started", "second started"]);

    await menu("File", "Stored models");
    await button("Delete shared.acs").click();
    await button("Delete", dialog).click();
    await button("shared.acs").waitFor({ state: "detached" });
    await assert.rejects(stored(), /no stored model/);
    await page.keyboard.press("Escape");
  });

  await t.test("the hosts show what runs where, and a pin moves a component", async () => {
    await mesh.addHost({ name: "shed", offers: [] });
    await page.getByRole("tab", { name: "Hosts" }).click();
    await page.getByRole("article", { name: "home" }).getByText("door: Wave").waitFor();
    await field("Host for Wave").selectOption("shed");
    await page.getByRole("row", { name: "Wave — shed" }).waitFor();
    await button("Unpin door: Wave").click();
    await page.getByRole("row", { name: "Wave — home" }).waitFor();
    await page.getByRole("tab", { name: "Model", exact: true }).click();
  });

  await t.test("a failing component is marked, and is in the status and the log", async () => {
    const Faulty = { type: "EmulateFaultyPlugin", properties: { startException: true } };
    await editor.open(wave("faulty", { Faulty }), "faulty");
    await button("Start").click();
    await page.getByRole("group", { name: /^Faulty, Actuator, Error: .*startException/ }).waitFor();
    for (const list of ["Status", "Log"]) {
      await button(list).click();
      assert.match(
        (await editor.downloaded(() => button("Save the list").click())).text,
        /error +Faulty .*startException/,
      );
    }
  });

  await t.test("an uploaded file is stored in the data folder, and a running plugin lists it", async () => {
    await editor.open(wave("board", { Board: { type: "CellBoard" } }), "board");
    await menu("File", "Pictures, sounds and boards");
    await editor.giveFile(() => button("Upload a file").click(), "Küche & Bad.xml", "<keyboard/>");
    await editor.notice("Stored data/cellBoardKeyboards/Küche & Bad.xml");
    await page.keyboard.press("Escape");
    await button("Upload").click();
    await button("Upload", dialog).click();
    await mode("Synchronized");
    await editor.select("Board");
    await button("Choose keyboardFile from a list").click();
    await dialog.getByRole("button", { name: "Küche & Bad.xml" }).waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
    await dialog.getByRole("button", { name: "Küche & Bad.xml" }).click();
    assert.match(await field("keyboardFile").inputValue(), /Küche & Bad\.xml$/);
  });

  await t.test("the start page starts an example, and opens what runs in the editor", async () => {
    const start = colleague.page;
    await start.goto(mesh.url);
    assert.equal(await start.getByRole("link", { name: /^Board editor/ }).getAttribute("href"), "/boards");
    await colleague.button("Start: Welcome").click();
    await colleague.button("Replace").click();
    await start.waitForURL("**/are");
    await start.goto(mesh.url);
    await start.locator(".slot-row", { hasText: "Welcome" }).getByRole("link", { name: "Edit" }).click();
    await colleague.mode("Running");
    await start.keyboard.press("Control+s");
    await colleague.notice("Stored welcome.acs");
  });

  await t.test("without the gateway, editing goes on, and the connection returns by itself", async () => {
    await mesh.kill("gateway");
    await mode("Disconnected");
    await setAmplitude(editor, "9");
    mesh.launch("gateway");
    await mode("Connected");
    assert.equal(await field("amplitude").inputValue(), "9");
  });
}
