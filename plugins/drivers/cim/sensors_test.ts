import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import EOG from "../../sensors/bioelectric_measurement/eog.ts";
import Acceleration from "../../sensors/inertial_measurement/acceleration.ts";
import Proximity from "../../sensors/sensor_modules/proximity.ts";
import SensorBoard from "../../sensors/sensor_modules/sensor_board.ts";

test("Acceleration sets rate and range, calibrates, makes steps, and stops the stream", async () => {
  await using module = await cimModule(0x0501);
  const properties = { updateFrequency: "75 Hz", accelerationRange: "2 g", descreteSteps: 16 };
  await using sensor = await benchWith(module, Acceleration, properties);
  sensor.fire("calibrate");
  for (const sample of [int16(0, 0, 4096), int16(-3000, 4000, 0)]) module.event(0x63, [1, ...sample]);
  await sensor.until(() => sensor.sent.length === 8);
  assert.deepEqual(sensor.take().slice(4), ["xAcc=-2", "yAcc=3", "zAcc=-4", "total=10000"]);
  assert.ok(sensor.advance(500).lost);
  await sensor.stop();
  await eventually(() => [0x61, 0x62, 0x64].map((feature) => module.writes(feature).flat()), [[3], [2], [1, 0]]);
});

test("Proximity sends its mode and threshold, and passes on readings and crossings", async () => {
  await using module = await cimModule(0xa301);
  await using sensor = await benchWith(module, Proximity, { sendingMode: "Events: both", threshold: 200 });
  sensor.feed("input", 300);
  module.event(5, int16(700));
  for (const direction of [0, 1]) module.event(3, [direction]);
  await sensor.until(() => sensor.sent.length === 3);
  assert.deepEqual(sensor.take(), ["distance=700", "HighToLow", "LowToHigh"]);
  await eventually(() => [module.running, module.writes(6), module.writes(2)], [true, [[3, 0]], [[200, 0], [44, 1]]]);
});

test("SensorBoard splits a report into its eighteen values", async () => {
  await using module = await cimModule(0xa201);
  await using board = await benchWith(module, SensorBoard);
  module.event(2, [...int16(-1, 2, 3, 4, 5, 6, 7, 8, -9, 10, 11, 12, 13, 14, 15, 16, 1023), 200]);
  await board.until(() => board.sent.length && module.writes(1).length);
  assert.equal(
    board.take().join(" "),
    "accX=-1 accY=2 accZ=3 gyroX=4 gyroY=5 gyroZ=6 compassX=7 compassY=8 compassZ=-9 " +
      "pt1X=10 pt1Y=11 pt2X=12 pt2Y=13 pt3X=14 pt3Y=15 pt4X=16 pt4Y=1023 pressure=200",
  );
  assert.ok(board.advance(500).lost);
});

test("EOG reads high byte first, past the firmware's acknowledgement that claims data it lacks", async () => {
  await using module = await cimModule(0xa101);
  module.onRequest = ({ feature }) => {
    if (feature !== 1) return false;
    module.send([0x40, 0x54, 0x01, 0xa1, 4, 0, 2, 1, 0, 0x10, 0]);
    module.event(2, [0x01, 0x02, 0x03, 0xff]);
    return true;
  };
  await using eog = await benchWith(module, EOG, { updatePeriod: 0 });
  await eog.until(() => eog.sent.length);
  assert.deepEqual([eog.take(), module.writes(1)], [["horizontal=258", "vertical=1023"], [[4, 0]]]);
  assert.ok(eog.advance(500).lost);
});
