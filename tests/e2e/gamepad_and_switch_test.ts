import assert from "node:assert/strict";
import { readModel } from "../../models/acs_reader.ts";
import { withProperty } from "../../models/model.ts";
import { startBrowser } from "../fixtures/browser.ts";
import { coloursOn } from "../fixtures/desktop.ts";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { exampleModel } from "../fixtures/examples.ts";
import { gamepad } from "../fixtures/gamepad.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { physicalInput } from "../fixtures/physical_input.ts";
import { referenceModel, withReference } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

const [SPACE, CTRL, SHIFT, F7] = [57, 29, 42, 65];
const [KEY_UP, KEY_RIGHT] = ["key 111", "key 114"];
const OURS = ["5_gamepad_clicks", "6_gamepad_pointer", "7_gamepad_keys"];
const THEIRS = ["5_Gamepad_Click", "6_Gamepad_MouseEmulation", "7_CursorKey_Emulation"];

testInNamespace(import.meta, "A gamepad and a switch work the computer", async (t) => {
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using pad = await gamepad();
  using person = await physicalInput(display);
  await using mesh = await startMesh({ env: { ...display.env, ABLEMESH_HID_SIMULATORS: pad.folder } });
  const buttons = () => witness.buttons().join(" ");
  const state = async () => (await mesh.api("slots/status", { slot: "main" }, { timeoutMs: 3000 })).state;

  async function run(model: Uint8Array, sensor = "Gamepad") {
    await mesh.deploy(model);
    const values = await mesh.watch(sensor, "x");
    await until(() => values.length > 0 && pad.opened);
    pad.hold();
    await display.xdotool("mousemove", "640", "400");
    await witness.clear();
  }
  const press = (...buttons: number[]) => buttons.forEach((button) => (pad.hold({ buttons: [button] }), pad.hold()));
  async function steer() {
    pad.hold({ x: 255, y: 0 });
    await until(() => display.pointer().then(({ x, y }) => x > 740 && y < 300));
    pad.hold({ x: 0 });
    await until(() => display.pointer().then(({ x, y }) => x < 640 && y < 300));
    pad.hold();
  }

  const tutorials = [{
    whose: "our",
    sensor: "Gamepad",
    model: (n: number) => exampleModel(`tutorial/${OURS[n - 5]}.acs`),
  }];
  if (!withReference.skip) {
    const model = (n: number) => referenceModel(`tutorial/${THEIRS[n - 5]}.acs`);
    tutorials.push({ whose: "the original", sensor: "JoystickCapture.1", model });
  }
  for (const { whose, sensor, model } of tutorials) {
    await t.test(`${whose} tutorial 5 clicks where the pointer is`, async () => {
      await run(model(5), sensor);
      press(1, 2);
      await eventually(witness.clicks, ["right", "left", "left"].map((button) => ({ button, x: 640, y: 400 })));
    });

    await t.test(`${whose} tutorial 6 moves and drags, and lets go when the pad is unplugged`, async () => {
      await run(model(6), sensor);
      await steer();
      press(3);
      pad.hold({ buttons: [3] });
      await eventually(buttons, "+left -left +left");
      await pad.unplug();
      await eventually(witness.held, []).finally(() => pad.plug());
    });

    await t.test(`${whose} tutorial 7 holds several keys`, async () => {
      await run(model(7), sensor);
      pad.hold({ buttons: [1, 2] });
      await eventually(witness.held, [KEY_UP, KEY_RIGHT]);
      pad.hold({ buttons: [2] });
      await eventually(witness.held, [KEY_RIGHT]);
      press(3, 4, 7);
      await until(() => witness.keys().includes("+Down") && witness.keys().includes("+Left") && witness.typed());
      await eventually(witness.held, []);
    });
  }

  await t.test("the gamepad mouse moves, ignores a stick that rests off centre, clicks and scrolls", async () => {
    await run(exampleModel("gamepad_mouse.acs"));
    const values = await mesh.watch("Gamepad", "x");
    pad.hold({ x: 135, y: 120 });
    await until(() => values.filter((x) => x === 135).length > 20);
    assert.deepEqual(await display.pointer(), { x: 640, y: 400 });
    await steer();
    press(1, 2, 5, 10, 2, 10, 4);
    await eventually(buttons, "+left -left +right -right +scrollUp -scrollUp +left");
    press(1);
    await eventually(witness.held, []);
  });

  await t.test("the one-switch mouse sweeps twice and clicks, or offers a right click", async () => {
    const model = readModel(exampleModel("one_switch_mouse.acs"));
    const components = model.components.map((component) =>
      component.id === "Actions" ? withProperty(component, "tooltipStartIndex", "3") : component
    );
    await display.xdotool("mousemove", "300", "300");
    await mesh.deploy({ ...model, components });
    await until(async () => "#808080" in await coloursOn(display, { x: 0, y: 300, width: 1, height: 1 }));
    await witness.clear();
    async function sweep() {
      const from = await display.pointer();
      for (const axis of ["x", "y"] as const) {
        await person.chord(SPACE);
        await until(async () => (await display.pointer())[axis] > from[axis] + 10);
      }
      await person.chord(SPACE);
    }
    await sweep();
    await eventually(buttons, "+left -left");
    assert.deepEqual(witness.clicks(), [{ button: "left", ...await display.pointer() }]);
    await sweep();
    await person.chord(SPACE);
    await eventually(buttons, "+left -left +right -right");
    await sweep();
    assert.equal(witness.typed(), "");
  });

  await t.test("the stop hotkey stops a model that swallows a key, and gives the key back", async () => {
    await person.chord(CTRL, SHIFT, F7);
    await until(async () => await state() === "stopped");
    await until(async () => (await person.chord(SPACE), witness.typed().includes(" ")));
  });

  await t.test("a browser's pad holds a key, until its page is hidden or closed", async () => {
    await pad.unplug();
    await using browser = await startBrowser();
    await mesh.deploy(exampleModel(`tutorial/${OURS[2]}.acs`));
    const page = await browser.open(`${mesh.url}/are`);
    const hold = (down: number) =>
      page.evaluate(`navigator.getGamepads = () => [null, { id: "Test pad", connected: true, mapping: "standard",
        axes: [0, 0], buttons: Array.from({ length: 17 }, (_, n) => ({ pressed: n === ${down} })) }]; 0`);
    const hide = (hidden: boolean) =>
      page.evaluate(`Object.defineProperty(document, "hidden", { value: ${hidden}, configurable: true }); 0`);
    for (const leave of [() => hide(true), () => page.close()]) {
      await hold(-1);
      await hide(false);
      await until(async () => (await mesh.statusOf("Gamepad"))?.message.includes("from a browser"));
      await hold(3);
      await eventually(witness.held, [KEY_UP]);
      await leave();
      await eventually(witness.held, []);
      await until(async () => (await mesh.statusOf("Gamepad"))?.level === "waiting");
    }
    assert.deepEqual(browser.errors, []);
  });

  await t.test("the stop hotkey lets go of a held key, and stops a model that captures nothing", async () => {
    await pad.plug();
    await run(exampleModel(`tutorial/${OURS[2]}.acs`));
    pad.hold({ buttons: [1] });
    await eventually(witness.held, [KEY_UP]);
    await person.chord(CTRL, SHIFT, F7);
    await eventually(witness.held, []);
    await until(async () => await state() === "stopped");
  });

  await t.test("the stop hotkey works without the broker, and the model stays stopped", async () => {
    await mesh.deploy(exampleModel("one_switch_mouse.acs"));
    const { y } = await display.pointer();
    const hasLine = async () => "#808080" in await coloursOn(display, { x: 0, y, width: 1280, height: 1 });
    await eventually(hasLine, true);
    await mesh.kill("broker");
    await person.chord(CTRL, SHIFT, F7);
    await eventually(hasLine, false);
    mesh.launch("broker");
    await until(async () => await state() === "stopped");
    assert.equal(await hasLine(), false);
  });
});
