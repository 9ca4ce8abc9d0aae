import assert from "node:assert/strict";
import { test } from "node:test";
import { boardFile } from "../fixtures/boards.ts";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

const LAMP = "data/pictures/ablemesh/light-on.svg";
const BOXED = {
  Buttons: { type: "ButtonGrid", properties: { buttonCaption1: "Ask", buttonCaption2: "<b>Two</b>" } },
  Speed: { type: "Slider", properties: { caption: "Speed", storeValue: true } },
  Bar: { type: "BarDisplay", properties: { max: 100 } },
  Dot: { type: "DotMeter" },
  Name: { type: "EditBox", properties: { caption: "Name" } },
  Notes: { type: "TextArea", properties: { caption: "Notes" } },
  Said: { type: "TextDisplay" },
  Picture: { type: "ImageBox", properties: { default: LAMP } },
  Hover: { type: "HoverPanel" },
  Curve: { type: "AdjustmentCurve" },
  Traces: { type: "gui_tester" },
  Board: { type: "CellBoard", properties: { keyboardFile: "rooms.xml" } },
};
/** A small window in the corner of a big screen. */
const box = (n) => ({ x: n % 4 * 600, y: Math.floor(n / 4) * 700, width: 600, height: 700 });
const widgets = sketch({
  components: {
    ...Object.fromEntries(Object.entries(BOXED).map(([id, component], n) => [id, { ...component, gui: box(n) }])),
    Question: { type: "DialogBox", properties: { caption: "Door", buttonText1: "Open it" } },
    Dictation: { type: "TextfieldReader" },
  },
  channels: [
    "Speed.value > Bar.input",
    "Speed.value > Curve.in",
    "Name.output > Notes.appendText",
    "Dictation.words > Notes.appendText",
    "Board.selectedCellCaption > Said.input",
  ],
  events: ["Buttons.button1 > Question.displayBox"],
});
/** 8-bit mono at 8 kHz: a header, and a tenth of a second of a square wave. */
const BEEP = Uint8Array.from([
  ...Uint8Array.fromHex("524946464403000057415645666d74201000000001000100401f0000401f0000010008006461746120030000"),
  ...Array.from({ length: 800 }, (_, sample) => sample & 8 ? 228 : 28),
]);
const files = {
  "data/beep.wav": BEEP,
  "data/cellBoardKeyboards/rooms.xml": boardFile("cell board", [[{ text: "Hall", sound: "data/beep.wav" }, {
    text: "Kitchen",
    opens: "kitchen",
  }]]),
  "data/cellBoardKeyboards/kitchen.xml": boardFile("cell board", [["Kettle", { text: "Rooms", opens: "back" }]]),
  "data/oska/keyboards/yes.xml": boardFile("keyboard", [[{ text: "Yes", actions: ["Speak:Yes, please"] }]]),
  "data/processor.adjustmentcurve/curve1.txt": "(0,0),(1000,1000)",
};

const button = (page, name) => page.getByRole("button", { name, exact: true });
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const widget = (page, id) => page.locator(`[data-component="${id}"]`);
const shown = async (page) => ({
  speed: await page.getByRole("slider").inputValue(),
  name: await field(page, "Name").inputValue(),
  notes: await field(page, "Notes").inputValue(),
  board: await widget(page, "Board").getByRole("button").allTextContents(),
});

test("The desktop page", async (t) => {
  await using mesh = await startMesh({ files });
  await using browser = await startBrowser();
  await mesh.deploy(widgets);
  const pc = await browser.open(`${mesh.url}/are`);
  const tablet = await browser.open(`${mesh.url}/are?theme=dark`, {
    viewport: { width: 768, height: 1024 },
    hasTouch: true,
  });

  await t.test("draws every widget, filling a PC and a tablet, and axe finds nothing", async () => {
    for (const page of [pc, tablet]) {
      await eventually(() => page.locator(".place > *").count(), 12);
      await until(() => widget(page, "Picture").locator("img").evaluate((image) => image.naturalWidth));
      const [{ width, height }, last] = [page.viewportSize(), await widget(page, "Board").boundingBox()];
      assert.ok(last.x + last.width > 0.95 * width && last.height > height / 6, JSON.stringify(last));
      assert.equal(await button(page, "<b>Two</b>").count(), 1);
      assert.deepEqual(await accessibilityViolations(page), []);
    }
  });

  await t.test("gives high contrast to someone whose system asks for it", async () => {
    const page = await browser.open(`${mesh.url}/are`, { contrast: "more" });
    await eventually(() => page.locator("html").getAttribute("data-theme"), "contrast");
    await page.close();
  });

  await t.test("shows the same in two browsers, by touch and by keyboard, and after a reload", async () => {
    await button(tablet, "Speed: more").tap();
    await button(tablet, "Kitchen").tap();
    await pc.getByRole("slider").press("ArrowRight");
    await field(pc, "Type or dictate here").fill("tea ");
    await field(pc, "Name").fill("sent");
    await field(pc, "Name").press("Enter");
    await field(pc, "Name").fill("half a wo");
    const state = { speed: "60", name: "half a wo", notes: "tea\nsent", board: ["Kettle", "Rooms"] };
    await eventually(() => shown(tablet), state);
    await tablet.reload();
    for (const page of [pc, tablet]) await eventually(() => shown(page), state);
    await button(tablet, "Rooms").tap();
    await tablet.close();
  });

  await t.test("plays a cell's sound", async () => {
    await pc.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function (...when) {
        globalThis.loudest = Math.max(...this.buffer.getChannelData(0));
        start.apply(this, when);
      };
    });
    await button(pc, "Hall").click();
    await until(async () => await pc.evaluate("globalThis.loudest") > 0.5);
  });

  await t.test("edits and saves a curve without dragging", async () => {
    await button(pc, "Add a point").click();
    await pc.getByText("2: 500 → 500").waitFor();
    await button(pc, "Move the point up").click();
    await button(pc, "Save").click();
    const saved = () => Deno.readTextFileSync(`${mesh.data}/data/processor.adjustmentcurve/curve1.txt`);
    await until(() => /500\D+520/.test(saved()));
  });

  await t.test("pauses, stops and starts by key and by button, and its drawers pass axe", async () => {
    const state = pc.locator(".state");
    for (const [key, drawer, way] of [["F6", "Status", "Go on"], ["F7", "Settings", "Stopped. Run the model"]]) {
      await pc.keyboard.press(key);
      await button(pc, way).waitFor();
      await button(pc, drawer).click();
      assert.deepEqual(await accessibilityViolations(pc), []);
      await pc.keyboard.press("Escape");
      await button(pc, way).click();
      await eventually(() => state.textContent(), "Running");
    }
  });

  await t.test("is worked by dwell", async () => {
    const [hovered, answers] = [await mesh.watch("Hover", "selected"), await mesh.watch("Question", "button1")];
    await pc.goto(`${mesh.url}/are?dwell=200`);
    await button(pc, "hover").hover();
    await until(() => hovered.length > 0);
    await button(pc, "Ask").hover();
    await pc.getByRole("dialog", { name: "Door" }).waitFor();
    assert.deepEqual(await accessibilityViolations(pc), []);
    await button(pc, "Open it").hover();
    await eventually(() => answers, [true]);
  });

  await t.test("is worked by two switches, and by one", async () => {
    const pressed = await mesh.watch("Buttons", "button2");
    await pc.mouse.move(0, 0);
    await pc.goto(`${mesh.url}/are?scan=1000&switches=two`);
    await button(pc, "Ask").waitFor();
    const scanned = pc.locator("[data-scanned]");
    while (await scanned.getAttribute("data-component") !== "Buttons") await pc.keyboard.press("Space");
    for (const key of ["Enter", "Space", "Enter"]) await pc.keyboard.press(key);
    await eventually(() => pressed, [true]);

    await pc.clock.install();
    await pc.goto(`${mesh.url}/are?scan=200`);
    await button(pc, "Ask").waitFor();
    await pc.clock.pauseAt(await pc.evaluate("Date.now() + 2000"));
    while (await scanned.getAttribute("data-component") !== "Buttons") await pc.clock.runFor(200);
    await pc.keyboard.press("Space");
    await pc.clock.runFor(200);
    assert.equal(await scanned.textContent(), "<b>Two</b>");
    await pc.keyboard.press("Space");
    await eventually(() => pressed, [true, true]);
    await pc.close();
  });

  await t.test("goes on without the orchestrator, through a reload and to a board seen before", async (t) => {
    const page = await browser.open(`${mesh.url}/are`);
    await button(page, "Hall").waitFor();
    await mesh.kill("orchestrator");
    await page.reload();
    await page.getByText("The orchestrator does not answer").waitFor();
    await button(page, "Kitchen").click();
    await button(page, "Kettle").click();
    await widget(page, "Said").getByText("Kettle").waitFor();
    mesh.launch("orchestrator");
    await page.getByText("The orchestrator does not answer").waitFor({ state: "detached", timeout: 90_000 });

    await t.test("and a slider is where it was left when its model is deployed again", async () => {
      await mesh.deploy(widgets);
      await eventually(() => shown(page), { speed: "60", name: "", notes: "", board: ["Hall", "Kitchen"] });
    });

    await t.test("a board speaks with a voice of the device, or else the model's, or says that it cannot", async () => {
      const Talk = { type: "ablemesh.ScanningBoard", properties: { board: "yes.xml" }, gui: box(0) };
      const Oska = {
        type: "OskaExternalScanning2D",
        properties: { settingsFile: "hover10crosshair.kst" },
        gui: box(1),
      };
      const model = sketch({ components: { Talk, Oska } });
      model.components[1].type = Oska.type;
      await mesh.deploy(model);
      const handedBack = await mesh.watch("Talk", "speech");
      const voices = await page.evaluateHandle(() => {
        const voices = { offered: [{ lang: "en", localService: false }], said: [] };
        Object.assign(speechSynthesis, {
          getVoices: () => voices.offered,
          speak: ({ text }) => voices.said.push(text),
        });
        delete SpeechSynthesisUtterance.prototype.voice;
        return voices;
      });
      await button(page, "Yes").click();
      await page.getByText("has no voice of its own").waitFor();
      await mesh.api("properties/set", { component: "Talk", property: "otherVoice", value: "true" });
      await until(() => button(page, "Yes").click().then(() => handedBack.includes("Yes, please")));
      await voices.evaluate(({ offered }) => offered.push({ lang: "en", localService: true }));
      await button(page, "Yes").click();
      await eventually(() => voices.evaluate(({ said }) => said[0]), "Yes, please");
    });

    await t.test("OSKA's crosshair follows the pointer", async () => {
      const lines = page.locator(".crosshair");
      await widget(page, "Oska").locator(".board").hover({ position: { x: 100, y: 50 } });
      await lines.waitFor();
      const middle = await lines.evaluate((lines) => {
        const [down, across] = ["::after", "::before"].map((line) => getComputedStyle(lines, line));
        const [own, board] = [lines, lines.parentElement].map((element) => element.getBoundingClientRect());
        return [own.x + parseFloat(down.left) + 2 - board.x, own.y + parseFloat(across.top) + 2 - board.y];
      });
      assert.ok(Math.hypot(middle[0] - 100, middle[1] - 50) < 2, String(middle));
    });
    await page.close();
  });
  assert.deepEqual(browser.errors, []);

  await t.test("says when the gateway is away, and connects again by itself", async () => {
    await mesh.deploy(widgets);
    const page = await browser.open(`${mesh.url}/are`);
    await page.getByRole("slider").waitFor();
    await mesh.kill("gateway");
    await page.getByText("The connection is lost").waitFor();
    mesh.launch("gateway");
    await page.getByText("The connection is lost").waitFor({ state: "detached", timeout: 90_000 });
    await button(page, "Kitchen").click();
    await button(page, "Kettle").waitFor();
  });
});
