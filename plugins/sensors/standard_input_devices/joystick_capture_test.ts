import assert from "node:assert/strict";
import { test } from "node:test";
import { bytesOf, gamepad } from "../../../tests/fixtures/gamepad.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import JoystickCapture from "./joystick_capture.ts";

const connected = (pad: Bench) => pad.until(() => pad.status.message.startsWith("Connected"));
const raised = (pad: Bench, trigger: string) => pad.until(() => pad.triggers().includes(trigger));
/** `down` counts from 0, in the browser's standard layout. */
const inBrowser = (page: string, down: number[] = [], axes = [0, 0]) => ({
  page,
  pad: { name: "Pad", standard: true, axes, buttons: Array.from({ length: 17 }, (_, n) => down.includes(n)) },
});

test("JoystickCapture sends axes each period, 127 at rest, and buttons at once", async () => {
  await using device = await gamepad();
  await using pad = bench(JoystickCapture, {}, { settings: device.settings });
  await connected(pad);
  assert.equal(pad.advance(200).take().slice(5).join(" "), "x=127 y=127 z=127 r=127 pov=8");
  device.hold({ x: 0, y: 255, z: 127, r: 200, hat: 6, buttons: [1, 12] });
  device.hold({ x: 0, y: 255, z: 128, r: 200, hat: 6 });
  await raised(pad, "releasedButton12");
  assert.equal(
    pad.set("updatePeriod", 0).advance(10).take().join(" "),
    "pressedButton1 pressedButton12 releasedButton1 releasedButton12 x=0 y=255 z=127 r=200 pov=6",
  );
});

test("JoystickCapture waits for a pad, is lost without a release, and takes no held button for a press", async () => {
  await using device = await gamepad({ plugged: false });
  await using pad = bench(JoystickCapture, { updatePeriod: 9999 }, { settings: device.settings });
  await pad.until(() => pad.status.level === "waiting");
  assert.match(pad.status.message, /No gamepad or joystick on host "bench". Plug it in. Or open the desktop page/);
  assert.equal(pad.lost, false);
  await device.plug();
  await connected(pad);
  await pad.advance(200).until(() => device.opened);
  device.hold({ buttons: [2] });
  await raised(pad, "pressedButton2");
  await device.unplug();
  await pad.until(() => pad.lost && pad.status.level === "waiting");
  await device.plug();
  await connected(pad);
  await pad.until(() => device.opened);
  for (const buttons of [[2], [], [3]]) device.hold({ buttons });
  await raised(pad, "pressedButton3");
  assert.deepEqual([pad.take(), pad.lost], [["pressedButton2", "pressedButton3"], false]);
});

test("JoystickCapture names a pad whose descriptor is faulty", async () => {
  await using device = await gamepad({ descriptor: bytesOf("05 01 26 ff") });
  await using pad = bench(JoystickCapture, {}, { settings: device.settings });
  await pad.until(() => pad.status.level === "waiting");
  assert.match(pad.status.message, /^Cannot read Test pad: its report descriptor is cut short/);
});

test("JoystickCapture follows one browser until it falls silent, and prefers a pad of its host", async () => {
  await using device = await gamepad({ plugged: false });
  await using pad = bench(JoystickCapture, {}, { settings: device.settings });
  pad.gesture(inBrowser("a", [0])).gesture(inBrowser("b", [1])).gesture(inBrowser("a", [3, 12, 15], [-1, 0]));
  assert.equal(pad.advance(100).take().join(" "), "pressedButton1 x=0 y=127 pov=1");
  pad.advance(900).take();
  assert.deepEqual([pad.lost, pad.advance(500).take()], [true, []]);
  pad.gesture(inBrowser("b")).pause().gesture(inBrowser("b", [1])).resume().gesture(inBrowser("b", [0]));
  assert.deepEqual([pad.lost, pad.take()], [false, ["pressedButton3"]]);
  assert.throws(() => pad.gesture(inBrowser("b", [], [2])), /does not know the gesture/);

  await device.plug();
  await connected(pad);
  pad.gesture(inBrowser("b", [2])).gesture({ page: "b" });
  assert.deepEqual([pad.view(), pad.lost, pad.take()], [{ fromBrowser: false }, false, []]);
});
