import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import TeensyRC from "../others/teensy_rc.ts";
import PlatformDigitalOut from "../personal_platform/platform_digital_out.ts";
import PlatformLCD from "../personal_platform/platform_lcd.ts";
import AnalogOut from "./analog_out.ts";
import { DigitalOut, LegacyDigitalOut } from "./digital_out.ts";
import SerialSender from "./serial_sender.ts";

test("DigitalOut takes events and both prefixes, and names what it does not understand", async () => {
  await using module = await cimModule(0x0801);
  await using out = await benchWith(module, DigitalOut, { pullupStateOut5: true });
  out.fire("clearOutput1").feed("action", "@GPIO:toggle,2", "@DIGITALOUT:SET 1", "@KNX:1/1/1", "@GPIO:set,9");
  out.fire("pressOutput5").advance(499).fire("toggleOutput2").advance(1);
  await eventually(() => module.writes(0x10).flat(), [0xff, 0xfe, 0xfc, 0xfd, 0xed, 0xef, 0xff]);
  assert.deepEqual(module.writes(0x11), [[0x10]]);
  assert.deepEqual(out.logs, ['"@GPIO:set,9" is not understood. Use set, clear, toggle, press, a comma, and 1 to 8.']);
});

test("A component that stops raises its own outputs, and leaves those of another", async () => {
  await using module = await cimModule(0x0201);
  await using door = await benchWith(module, LegacyDigitalOut);
  await using gripper = await benchWith(module, LegacyDigitalOut);
  door.fire("clearOutput8");
  await gripper.feed("action", "@GPIO:press,1").stop();
  door.pause();
  await eventually(() => module.writes(0x10).flat(), [0xff, 0xff, 0x7f, 0x7e, 0x7f, 0xff]);
});

test("After an outage the outputs are at rest: a door does not open late", async () => {
  await using module = await cimModule(0x0801);
  await using out = await benchWith(module, DigitalOut);
  await out.fire("clearOutput1").until(() => module.writes(0x10).length === 2);
  await module.unplug();
  await out.until(() => out.status.level === "waiting");
  out.fire("clearOutput2");
  await module.plug();
  await out.until(() => out.status.level === "ok");
  out.fire("clearOutput3");
  await eventually(() => module.writes(0x10).flat(), [0xff, 0xfe, 0xff, 0xfb]);
});

test("The platform's outputs and display share its core module, and text cannot command the display", async () => {
  await using core = await cimModule(0x0602);
  await using out = await benchWith(core, PlatformDigitalOut, { pullupOutput2: true });
  await using display = await benchWith(core, PlatformLCD);
  out.feed("command", "@DIGITALOUT:clear,2").fire("clearOut1");
  display.feed("input", "Tür\f ist offen, bitte zumachen");
  await eventually(() => String.fromCharCode(...core.writes(0x74).flat()), "\fTur? ist offen, bit\n\rte zumachen\0");
  assert.deepEqual([core.writes(0x10).flat(), core.writes(0x11).flat()], [[0xff, 0xfd, 0xfc], [2]]);
});

test("AnalogOut keeps within 24 V, and goes to 0 V on stop", async () => {
  await using module = await cimModule(0x0401);
  await using out = await benchWith(module, AnalogOut);
  await out.feed("out2", 999).feed("out1", -5).feed("out4", 50).advance(10).stop();
  await eventually(() => module.writes(0x50), [[0, 0, 0, 0], [0, 240, 0, 0], [0, 240, 0, 50], [0, 0, 0, 0]]);
});

test("TeensyRC sends eight channels, and centres the connected ones on pause", async () => {
  await using module = await cimModule(0xa002);
  await using toy = await benchWith(module, TeensyRC, {}, { connected: ["channel1", "channel2"] });
  toy.feedRow({ channel1: 2000, channel2: 100 }).pause();
  const frame = (a: number, b: number) => int16(a, b, 0, 0, 0, 0, 0, 0);
  await eventually(() => module.writes(1), [frame(500, 500), frame(1000, 100), frame(500, 500)]);
});

test("serialSender sends its active slots after their delays, and nothing more after a pause", async () => {
  await using device = await serialDevice({ name: "COM0" });
  const slots = { slot0: 255, slot0Active: true, slot1: 9, slot2Active: true, slot2Delay: 100 };
  await using sender = await benchWith(device, SerialSender, slots);
  sender.feed("slot2", 258.9).fire("send").advance(100).feed("Slot0", 7).fire("send").advance(99).pause().resume();
  sender.advance(500).feed("Slot0", 8).fire("send");
  await eventually(() => device.received, [255, 2, 7, 8]);
});
