import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { testStreamParser } from "../../../tests/fixtures/stream_parser.ts";
import TrueSense from "../../sensors/bioelectric_measurement/true_sense.ts";
import RazorIMU from "../../sensors/inertial_measurement/razor_imu.ts";
import FourDJoystick from "../../sensors/others/four_d_joystick.ts";
import EShoe from "../../sensors/sensor_modules/e_shoe.ts";
import RFIDReader from "../../sensors/sensor_modules/rfid_reader.ts";
import * as frames from "./sensor_frames.ts";

const several = (count: number, min: number, max: number) =>
  fc.array(fc.integer({ min, max }), { minLength: count, maxLength: count });
const highFirst = (...values: number[]) => values.flatMap((value) => [value >> 8 & 0xff, value & 0xff]);
const joystickFrame = (channels: number[]) => highFirst(0xffff, ...channels);
const shoeFrame = (values: number[]) => [0x55, 0xff, 24, ...int16(1, ...values)];
const senseFrame = (payload: number[]) => [
  ...highFirst(0x3333, payload.length),
  ...payload,
  ...highFirst(payload.reduce((a, b) => a + b, 0)),
];

testStreamParser("RFID", {
  create: frames.rfidFramer,
  frames: fc.stringMatching(/^[0-9A-F]{12}$/).map((tag) => ({ bytes: `\x02${tag}\r\n\x03`, packet: tag })),
  maxBuffered: 16,
});

testStreamParser("Razor IMU", {
  create: frames.razorFramer,
  frames: several(3, -18000, 18000).map((hundredths) => hundredths.map((value) => value / 100))
    .map((angles) => ({ bytes: `!ANG:${angles.map((angle) => angle.toFixed(2))}\r\n`, packet: angles })),
  maxBuffered: frames.MAX_RAZOR_LINE,
});

testStreamParser("4D joystick", {
  create: frames.joystickFramer,
  frames: several(6, 0, 1023).map((channels) => ({ bytes: joystickFrame(channels), packet: channels })),
  maxBuffered: 14,
});

testStreamParser("eShoe", {
  create: frames.shoeFramer,
  frames: several(11, -32768, 32767).map((values) => ({ bytes: shoeFrame(values), packet: values })),
  maxBuffered: 27,
});

testStreamParser("TrueSense", {
  create: frames.trueSenseFramer,
  frames: fc.array(fc.nat(255), { minLength: 1, maxLength: 146 })
    .map((payload) => ({ bytes: senseFrame(payload), packet: Uint8Array.from(payload) })),
  maxBuffered: frames.MAX_TRUESENSE_FRAME,
});

test("RFIDReader sends whole tags only", async () => {
  await using device = await serialDevice({ name: "COM8" });
  await using reader = await benchWith(device, RFIDReader);
  device.send("\x020415D8\x020415D8D2A3B8\r\n\x03");
  await eventually(() => reader.outputs("tagID"), ["0415D8D2A3B8"]);
});

test("RazorIMU sends three angles, with or without the raw values after them", async () => {
  await using device = await serialDevice({ name: "COM7" });
  await using imu = await benchWith(device, RazorIMU);
  device.send("Sparkfun 9DOF Razor AHRS\r\n!ANG:1.50,-2.25,179.99,AN:1,2,3\r\n");
  await imu.until(() => imu.sent.length);
  assert.deepEqual(imu.take(), ["pitch=1.5", "yaw=-2.25", "roll=179.99"]);
  assert.deepEqual([imu.lost, imu.advance(500).lost], [false, true]);
});

test("FourDJoystick sends its axes, and fires when a switch changes", async () => {
  await using device = await serialDevice({ name: "COM0" });
  await using stick = await benchWith(device, FourDJoystick);
  device.send([[1, 2, 3, 1023, 1, 0], [1, 2, 3, 4, 0, 1]].flatMap(joystickFrame));
  await eventually(() => stick.triggers(), ["CH5Pressed", "CH6Released"]);
  assert.deepEqual(stick.take().slice(0, 4), ["joyY=1", "joyX=2", "joyZ=3", "sipPuff=1023"]);
  assert.ok(stick.advance(500).lost);
  device.send(joystickFrame([1, 2, 3, 4, 1, 0]));
  await stick.until(() => !stick.lost);
  assert.deepEqual(stick.triggers(), []);
});

test("EShoe starts and stops the insole, and converts its samples", async () => {
  await using device = await serialDevice({ name: "COM1" });
  await using shoe = await benchWith(device, EShoe, { SamplingRate: "200" });
  shoe.feed("InputString", "start");
  device.send([0x55, 0x00, 1, 0x02, ...shoeFrame([-1250, 100, 0, 0, 0, 0, 0, 0, 0, 0, 1000])]);
  await shoe.until(() => shoe.sent.length);
  const values = ["Angle", "AccX", "Heel", "GyroZ"].map((id) => Number(shoe.outputs(id)[0]).toFixed(1));
  assert.deepEqual(values, ["-12.0", "3924.0", "50.0", "69.6"]);
  assert.ok(shoe.advance(500).lost);
  await shoe.stop();
  await eventually(() => device.received, [85, 16, 0, 85, 2, 4, 1, 0, 1, 1, 85, 5, 0, 85, 3, 0, 85, 5, 0]);
});

test("TrueSense switches the radio on, polls, and unpacks the samples", async () => {
  await using device = await serialDevice({ name: "COM4" });
  await using sensor = await benchWith(device, TrueSense);
  sensor.advance(30);
  await eventually(() => device.received, [0x33, 0x33, 0, 2, 0x20, 0x23, 0, 0x43, 0x33, 0x33, 0, 2, 0x10, 0, 0, 0x10]);
  const samples = highFirst(-8 | 1, -20480, ...Array(62).fill(400));
  device.send([...senseFrame([0x40]), ...senseFrame([1, 1, ...Array(8).fill(0), ...samples, ...Array(8).fill(0)])]);
  await eventually(() => sensor.outputs("Signal"), [-8, 20480, ...Array(62).fill(400)]);
  assert.ok(sensor.advance(625).lost);
});
