import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { benchOn, sharedDesktop } from "../../../tests/fixtures/desktop.ts";
import { startDisplay } from "../../../tests/fixtures/display.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { type PhysicalInput, physicalInput } from "../../../tests/fixtures/physical_input.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import Keyboard from "../../actuators/input_device_emulation/keyboard.ts";
import Mouse from "../../actuators/input_device_emulation/mouse.ts";
import { watchStopHotkey } from "../../drivers/desktop/stop_hotkey.ts";
import type { Bench } from "../../sdk/bench.ts";
import KeyCapture from "./key_capture.ts";
import KeyboardCapture from "./keyboard_capture.ts";
import MouseCapture from "./mouse_capture.ts";

const [A, B, SPACE, LEFT, CTRL, RIGHT_SHIFT, F7] = [30, 48, 57, 105, 29, 54, 65];
const PRESS = ["keyPressed", "keyReleased"];

describe("Capturing on X11", () => {
  const desktop = sharedDesktop();
  let person: PhysicalInput;
  before(async () => person = await physicalInput(desktop.display));
  after(() => person?.[Symbol.dispose]());
  const typed = () => desktop.witness.typed();
  /** Waits until a change of what is swallowed is in force. */
  const settled = (component: Bench) => component.instance.handlers.changed!("");

  test("KeyCapture reports its key from a keyboard and from another program, but not from our own Keyboard", async () => {
    await using capture = await desktop.bench(KeyCapture, { keyCode: 57 });
    await using arrow = await benchOn(desktop.display, KeyCapture, { keyCode: 57419 });
    await using keyboard = await benchOn(desktop.display, Keyboard);
    keyboard.feed("keyCodes", " ".repeat(30));
    await eventually(typed, " ".repeat(30));
    await person.chord(SPACE);
    await desktop.display.xdotool("key", "space");
    await eventually(typed, " ".repeat(32));
    await person.chord(LEFT);
    await eventually(() => arrow.triggers(), PRESS);
    assert.deepEqual(capture.triggers(), [...PRESS, ...PRESS]);
  });

  test("KeyCapture swallows its key alone, and our own Keyboard can still type it", async () => {
    await using capture = await desktop.bench(KeyCapture, { keyCode: 30, block: true });
    await using keyboard = await benchOn(desktop.display, Keyboard);
    await person.key(A, true);
    await eventually(() => capture.triggers(), ["keyPressed"]);
    await settled(capture);
    await person.chord(B);
    await person.key(A, false);
    await desktop.display.xdotool("key", "a");
    await eventually(() => capture.triggers(), [...PRESS, ...PRESS]);
    keyboard.feed("keyCodes", "a");
    await eventually(desktop.witness.keys, ["+b", "-b", "+a", "-a"]);
  });

  test("KeyCapture gives the key back when unblocked, disabled, paused or stopped", async () => {
    await using capture = await desktop.bench(KeyCapture, { keyCode: 30, block: true });
    const press = async (component: Bench) => {
      await settled(component);
      await person.chord(A);
      await desktop.witness.settle();
      await settled(component);
      return [typed().length, component.take().length];
    };
    assert.deepEqual(await press(capture.fire("unblock")), [1, 2]);
    assert.deepEqual(await press(capture.fire("block").fire("disable")), [2, 0]);
    assert.deepEqual(await press(capture.fire("enable").pause()), [3, 0]);
    assert.deepEqual(await press(capture.resume()), [3, 2]);
    assert.deepEqual(await press(capture.feed("keyCode", 48)), [4, 0]);
    await using _other = await benchOn(desktop.display, Keyboard);
    await capture.stop();
    await desktop.witness.settle();
    await person.chord(B);
    await eventually(typed, "aaaab");
  });

  test("KeyCapture names the code of a key, and a code that has no key", async () => {
    await using capture = await desktop.bench(KeyCapture, {}, { connected: [] });
    await person.chord(LEFT);
    await capture.until(() => capture.status.message.includes("57419"));
    assert.match(capture.set("keyCode", 999).logs[0]!, /No key has the code 999/);
  });

  test("KeyboardCapture gives Windows' codes, words and commands, in the letters of the layout", async () => {
    await runProgram("setxkbmap", ["de"], { env: desktop.display.env });
    await using capture = await desktop.bench(KeyboardCapture, { command2: "zB", command3: "" });
    await using keyboard = await benchOn(desktop.display, Keyboard);
    await person.chord(21, B);
    for (const _ of [1, 2]) await person.chord(SPACE);
    await eventually(() => capture.outputs("keyCode"), [90, 66, 90, 0, 32, 0, 32, 0]);
    assert.deepEqual([capture.outputs("words"), capture.triggers()], [["ZB"], ["recognizedCommand2"]]);
    keyboard.feed("keyCodes", "One");
    await eventually(typed, "One");
    capture.take();
    await settled(capture.set("mode", 1).set("command1", " ").set("blockEvents", false));
    await person.chord(SPACE);
    await eventually(typed, "One ");
    await eventually(() => capture.triggers(), ["recognizedCommand1"]);
    await runProgram("setxkbmap", ["us"], { env: desktop.display.env });
  });

  test("The stop hotkey works while every key is swallowed, and gives the keyboard back", async () => {
    const watching = new AbortController();
    const heard: string[] = [];
    const watch = (stopHotkey?: string) =>
      watchStopHotkey({ setting: (name) => ({ display: desktop.display.name, stopHotkey })[name] }, {
        signal: watching.signal,
        onStop: () => heard.push(`stop by ${stopHotkey}`),
        warn: (message) => heard.push(message.slice(0, 28)),
      });
    await using capture = await desktop.bench(KeyboardCapture);
    for (const setting of [undefined, "off", "{CTRL}b", "{NO}"]) await watch(setting);
    await person.chord(CTRL, F7);
    await person.chord(CTRL, B);
    await person.chord(A, CTRL, RIGHT_SHIFT, F7);
    await eventually(() => heard, [
      'ABLEMESH_STOP_HOTKEY is "{NO',
      "stop by {CTRL}b",
      "stop by undefined",
      "stop by {NO}",
    ]);
    watching.abort();
    assert.deepEqual(capture.slotRequests, ["stop"]);
    await settled(capture);
    await person.chord(B);
    await eventually(typed, "b");
  });

  test("MouseCapture reports positions, buttons and the wheel, but not our own Mouse", async () => {
    await using capture = await desktop.bench(MouseCapture, { blockEvents: false });
    await using mouse = await benchOn(desktop.display, Mouse);
    mouse.feedRow({ mouseX: 100, mouseY: 100 }).fire("doubleClick").fire("wheelUp");
    await eventually(() => desktop.witness.clicks().length, 3);
    await person.click(3);
    await desktop.display.xdotool("click", "4", "click", "5", "mousemove_relative", "20", "30");
    await capture.until(() => capture.outputs("mouseY").length > 0);
    assert.equal(
      capture.take().join(" "),
      "rightButtonPressed rightButtonReleased wheelUp wheelDown mouseX=120 mouseY=130",
    );
    await eventually(() => desktop.witness.clicks().length, 6);
  });

  test("MouseCapture swallows a real mouse and reports its steps, while our own Mouse works", async () => {
    await desktop.display.xdotool("mousemove", "50", "60");
    await using capture = await desktop.bench(MouseCapture);
    await using mouse = await benchOn(desktop.display, Mouse);
    await person.step(3, -2);
    await person.click(1);
    await capture.until(() => capture.triggers().length === 2);
    mouse.fire("rightClick");
    await eventually(desktop.witness.clicks, [{ button: "right", x: 50, y: 60 }]);
    await capture.fire("pollMousePosition").until(() => capture.outputs("mouseY").length === 2);
    assert.equal(
      capture.take().join(" "),
      "mouseX=3 mouseY=-2 leftButtonPressed leftButtonReleased mouseX=50 mouseY=60",
    );
    await settled(capture.fire("toggleBlock"));
    await person.click(2);
    await eventually(() => desktop.witness.clicks().at(-1)?.button, "middle");
  });

  test("MouseCapture leaves no button down when blocking begins during a press", async () => {
    await using capture = await desktop.bench(MouseCapture, { blockEvents: false });
    await person.button(1, true);
    await capture.until(() => capture.triggers().length === 1);
    await settled(capture.fire("blockEvents"));
    await person.button(1, false);
    await capture.until(() => capture.triggers().length === 2);
    await desktop.witness.settle();
    await person.step(1, 1);
    await eventually(() => capture.outputs("mouseX"), [1]);
    await eventually(desktop.witness.buttons, ["+left", "-left"]);
  });
});

test("A display that goes while the key is down counts as a lost sensor, and not as a release", async () => {
  await using display = await startDisplay();
  await using capture = await benchOn(display, KeyCapture, { keyCode: 57 });
  await display.xdotool("keydown", "space");
  await capture.until(() => capture.triggers().length > 0);
  await display.server.stop();
  await capture.until(() => capture.lost);
  assert.deepEqual([capture.triggers(), capture.status.level], [["keyPressed"], "waiting"]);
});
