import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import Arduino from "./arduino.ts";

const MODES = {
  pin2Mode: "input with pullup",
  pin3Mode: "PWM 500Hz",
  pin5Mode: "PWM for Servo",
  pin8Mode: "output, default high",
  pin13Mode: "output, default low",
};

test("Arduino sets its pins up, and reports the analogue inputs and changes of input pins", async () => {
  await using board = await cimModule(0xa001);
  board.features.set(3, int16(0b100));
  await using arduino = await benchWith(board, Arduino, MODES);
  await arduino.until(() => board.requests.some(({ feature }) => feature === 3));
  assert.deepEqual([1, 2, 6, 4].map((feature) => board.features.get(feature)), [[0, 0x21], [4, 1], [4, 0], [200, 0]]);
  board.event(3, int16(0b10000));
  board.event(3, int16(0b100));
  board.event(5, int16(0, 1, 2, 3, 4, 1023));
  await arduino.until(() => arduino.sent.length === 8);
  assert.equal(arduino.take().join(" "), "pin2ChangedHighToLow pin2ChangedLowToHigh A0=0 A1=1 A2=2 A3=3 A4=4 A5=1023");
});

test("A pause puts outputs to their defaults and stops a motor, and resuming sets the pins up again", async () => {
  await using board = await cimModule(0xa001);
  await using arduino = await benchWith(board, Arduino, MODES);
  arduino.fire("setPin13").fire("clearPin8").feed("pwm3", 300).feed("pwm5", 90).feed("pwm6", 1).pause().resume();
  await eventually(() => board.writes(7), [[0x23, 0], [0x15, 0], [0x23, 255], [0x15, 90], [0x23, 0], [0x23, 0], [
    0x15,
    90,
  ]]);
  assert.deepEqual(board.writes(2), [[4, 0x01], [4, 0x21], [4, 0x20], [4, 0x01], [4, 0x01]]);
  assert.equal(board.writes(1).length, 2);
});
