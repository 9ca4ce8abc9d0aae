import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16, type SimulatedCim } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import type { Bench } from "../../sdk/bench.ts";
import { Lipmouse } from "./lipmouse.ts";

async function breathe(device: SimulatedCim, lipmouse: Bench, ...pressures: number[]) {
  const before = lipmouse.outputs("pressure").length;
  for (const pressure of pressures) device.event(2, int16(0, 0, pressure));
  await lipmouse.until(() => lipmouse.outputs("pressure").length === before + pressures.length);
}

test("Lipmouse sets the device up, and sends the stick relative to its calibration, and its buttons", async () => {
  await using device = await cimModule(0xa401);
  await using lipmouse = await benchWith(device, Lipmouse, { periodicADCUpdate: 300, enableStandaloneFunctions: true });
  lipmouse.fire("calibration").fire("setLed3").fire("clearLed1").feed("AtCmd", "mx 10", "kw far too long a text");
  device.event(2, int16(40, -30, 512));
  device.send("noise@T\xff@");
  device.event(2, int16(-260, -20, 0x5440));
  device.event(2, int16(-260, -20, 513));
  for (const buttons of [0b101, 0b100]) device.event(3, [buttons]);
  await lipmouse.until(() => lipmouse.triggers().length === 3);
  assert.deepEqual(lipmouse.take(), [
    ...["X=0", "Y=0", "pressure=512", "X=-300", "Y=10", "pressure=513"],
    ...["button1Pressed", "button3Pressed", "button1Released"],
  ]);
  await eventually(() => [1, 6, 4, 5].map((feature) => device.writes(feature)), [
    [int16(300)],
    [[1]],
    [[0b101], [0b100]],
    [[...new TextEncoder().encode("mx 10")]],
  ]);
  assert.match(lipmouse.logs.join(), /was not sent: the device takes 15 characters/);
});

test("Sips and puffs are short or long, and one that rests on its threshold fires once", async () => {
  await using device = await cimModule(0xa401);
  await using lipmouse = await benchWith(device, Lipmouse, { periodicADCUpdate: 700 });
  await breathe(device, lipmouse, 512, 505, 400, 512, 520, 520, 519, 600);
  await breathe(device, lipmouse.advance(700), 400);
  await breathe(device, lipmouse.advance(700), 512);
  assert.deepEqual(lipmouse.triggers(), [
    ...["sipStart", "sipEnd", "sip", "puffStart", "puffEnd", "puff"],
    ...["puffStart", "puffEnd", "longPuff", "sipStart", "sipEnd", "longSip"],
  ]);
});

test("A sip that an outage or a pause interrupts is no sip", async () => {
  await using device = await cimModule(0xa401);
  await using lipmouse = await benchWith(device, Lipmouse);
  await breathe(device, lipmouse, 512, 400);
  await device.unplug();
  await lipmouse.until(() => lipmouse.lost);
  await device.plug();
  await lipmouse.until(() => device.running && !lipmouse.lost);
  await breathe(device, lipmouse, 400, 512, 600);
  await lipmouse.pause().until(() => !device.running);
  await lipmouse.resume().until(() => device.running);
  await breathe(device, lipmouse, 512);
  assert.deepEqual(lipmouse.triggers(), ["sipStart", "puffStart"]);
});

test("A lip mouse whose readings cease is lost, unless it was told to stop, and its sip is no sip", async () => {
  await using device = await cimModule(0xa401);
  await using lipmouse = await benchWith(device, Lipmouse);
  await breathe(device, lipmouse, 512, 400);
  assert.deepEqual([lipmouse.advance(499).lost, lipmouse.advance(1).lost], [false, true]);
  assert.match(lipmouse.status.message, /^No readings from the lip mouse/);
  await breathe(device, lipmouse, 512);
  assert.deepEqual([lipmouse.triggers(), lipmouse.lost, lipmouse.status.level], [["sipStart"], false, "ok"]);
  assert.equal(lipmouse.fire("stop").advance(5000).lost, false);
});
