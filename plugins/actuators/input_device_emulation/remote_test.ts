import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import RemoteJoystick from "./remote_joystick.ts";
import RemoteKeyboard from "./remote_keyboard.ts";
import { RemoteMouse, RemoteTablet } from "./remote_mouse.ts";

const AT_REST = [0, 0, 8, 128, 128, 128, 128, ...Array(12).fill(0)];

test("RemoteJoystick sends PlayStation 3 reports, ends on the last stick value, and centres on pause", async () => {
  await using plug = await cimModule(0x0101);
  await using pad = await benchWith(plug, RemoteJoystick);
  pad.feed("joystickX", 10, 20, 300).advance(33).fire("pressButton4").fire("pressButton13").pause();
  await eventually(() => plug.writes(0x20), [
    AT_REST,
    AT_REST.with(3, 10),
    AT_REST.with(3, 255),
    AT_REST.with(3, 255).with(0, 8).with(11, 255),
    AT_REST.with(3, 255).with(0, 8).with(11, 255).with(1, 0x10),
    AT_REST,
  ]);
});

test("RemoteJoystick thins out a flood of presses, and the last release still arrives", async () => {
  await using plug = await cimModule(0x0101);
  await using pad = await benchWith(plug, RemoteJoystick);
  for (let n = 0; n < 200; n++) pad.fire("pressButton1").fire("releaseButton1");
  pad.advance(33);
  await eventually(() => plug.writes(0x20).map(([buttons]) => buttons), [0, 1, 0, 1, 0, 0]);
});

test("RemoteMouse centres, keeps fractions, moves before it clicks, and ends a drag on stop", async () => {
  await using plug = await cimModule(0x0101);
  await using mouse = await benchWith(plug, RemoteMouse, { absolutePosition: false });
  mouse.feed("mouseX", 1.5, NaN, 1.5).feed("mouseY", -4).feed("action", "@MOUSE:nextclick,right");
  await mouse.fire("leftClick").fire("wheelDown").fire("dragPress").stop();
  await eventually(() => plug.requests.map(({ feature, data }) => [feature, ...data]), [
    [2, 0],
    [1, ...int16(-5000, -5000)],
    [1, ...int16(300, 150)],
    [1, ...int16(1, 0)],
    [1, ...int16(2, -4)],
    [2, 2],
    [2, 0],
    [3, 255],
    [2, 1],
    [2, 0],
  ]);
});

test("RemoteTablet keeps to its area, and does nothing while it is off", async () => {
  await using plug = await cimModule(0x0101);
  await using tablet = await benchWith(plug, RemoteTablet);
  tablet.feedRow({ mouseX: 100, mouseY: 9000 }).fire("dragPress").fire("deactivate");
  tablet.feed("mouseX", 5).fire("leftClick").advance(100).fire("activate").fire("center");
  await eventually(() => plug.writes(4), [int16(100, 2048), int16(1024, 1024)]);
  assert.deepEqual(plug.writes(2), [[0], [1], [0]]);
});

test("RemoteKeyboard types USB key codes, waits, and names what it cannot type", async () => {
  await using plug = await cimModule(0x0101);
  await using keyboard = await benchWith(plug, RemoteKeyboard);
  keyboard.feed("keyCodes", "Hi!ä{CTRL}c{F12}{PLUS}{UP}{WAIT}0").advance(1000).pause();
  keyboard.resume().set("keyCodeString", "ab").fire("pressKey").fire("pressKey").fire("pressKey").advance(2000);
  const typed = [[0x0b, 2], [0x0c, 0], [0x1e, 2], [0x06, 0x10], [0x45, 0], [0x57, 0], [0x52, 0]];
  await eventually(() => plug.writes(0x10), [...typed, [4, 0], [5, 0], [4, 0]]);
  assert.match(keyboard.logs.join(), /Left out: "characters that a US keyboard lacks"/);
});

test("RemoteKeyboard lets go of a key that was held through an outage, and types nothing stale", async () => {
  await using plug = await cimModule(0x0101);
  await using keyboard = await benchWith(plug, RemoteKeyboard, { keyCodeString: "w" });
  await keyboard.fire("holdKey").fire("holdKey").advance(100).until(() => plug.requests.length);
  await plug.unplug();
  await keyboard.until(() => keyboard.status.level === "waiting");
  keyboard.fire("sendKeys").fire("sendKeys").advance(100);
  await plug.plug();
  await eventually(() => plug.requests.map(({ feature, data }) => [feature, ...data]), [[0x11, 26, 0], [0x12, 26, 0]]);
  assert.deepEqual(keyboard.logs, ["Commands are dropped until the HID actuator is connected."]);
});
