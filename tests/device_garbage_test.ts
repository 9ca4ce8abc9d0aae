/** Frames that are well formed, but whose content is nonsense. What cuts streams into frames has `testStreamParser`. */
import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { CimLink } from "../plugins/drivers/cim/link.ts";
import { MarkerTracker } from "../plugins/drivers/osc/tuio.ts";
import Arduino from "../plugins/processors/microcontroller_interface/arduino.ts";
import Remote from "../plugins/processors/microcontroller_interface/universal_remote_control.ts";
import type { Bench } from "../plugins/sdk/bench.ts";
import { type AnyPlugin, definePlugin } from "../plugins/sdk/mod.ts";
import Eog from "../plugins/sensors/bioelectric_measurement/eog.ts";
import { AnalogIn } from "../plugins/sensors/generic_control_input/analog_in.ts";
import { DigitalIn } from "../plugins/sensors/generic_control_input/digital_in.ts";
import Acceleration from "../plugins/sensors/inertial_measurement/acceleration.ts";
import { Lipmouse, LipmouseIR } from "../plugins/sensors/sensor_modules/lipmouse.ts";
import Proximity from "../plugins/sensors/sensor_modules/proximity.ts";
import SensorBoard from "../plugins/sensors/sensor_modules/sensor_board.ts";
import SpaceNavigator from "../plugins/sensors/standard_input_devices/space_navigator.ts";
import { cimModule } from "./fixtures/cim.ts";
import { benchWith } from "./fixtures/device_bench.ts";
import { hidDevice } from "./fixtures/hid.ts";

const SEED = { seed: 1, numRuns: 600 };
const LAST_FEATURE = 0x7777;
const bytes = fc.oneof(fc.array(fc.nat(255), { maxLength: 7 }), fc.array(fc.nat(255), { maxLength: 48, size: "max" }));

const notNumbers = ({ sent }: Bench) =>
  sent.filter((entry) => "value" in entry && typeof entry.value === "number" && !Number.isFinite(entry.value));

/** A second component on the module, which tells when everything has been read. */
const bystander = (type: number) =>
  definePlugin({
    ...{ id: "test.Bystander", category: "", summary: "", triggers: { last: "" } },
    create: (context) =>
      new CimLink(context, {
        device: "module",
        types: [type],
        onPacket: ({ feature }) => feature === LAST_FEATURE && context.raise.last(),
      }).handlers,
  });

const MODULES: [AnyPlugin, number][] = [
  [Arduino, 0xa001],
  [Remote, 0xa031],
  [Eog, 0xa101],
  [AnalogIn, 0x0901],
  [DigitalIn, 0x0701],
  [Acceleration, 0x0501],
  [Lipmouse, 0xa401],
  [LipmouseIR, 0xa402],
  [Proximity, 0xa301],
  [SensorBoard, 0xa201],
];

for (const [plugin, type] of MODULES) {
  test(`${plugin.id} survives reports of any feature and length`, async () => {
    await using module = await cimModule(type);
    await using component = await benchWith(module, plugin);
    await using witness = await benchWith(module, bystander(type));
    const reports = await fc.sample(fc.tuple(fc.oneof(fc.nat(8), fc.nat(0x95)), bytes), SEED);
    for (const [feature, data] of reports) module.event(feature, data);
    module.event(LAST_FEATURE, []);
    await component.until(() => witness.sent.length > 0);
    assert.deepEqual(notNumbers(component.advance(100)), []);
  });
}

test("The 3D mouse survives reports of any kind and length", async () => {
  await using device = await hidDevice({ vendorId: 0x046d, productId: 0xc626 });
  await using mouse = await benchWith(device, SpaceNavigator);
  await mouse.until(() => device.opened);
  for (const [id, data] of await fc.sample(fc.tuple(fc.nat(4), bytes), SEED)) device.send([id, ...data]);
  device.send([1, 0x39, 0x30]);
  await mouse.until(() => mouse.advance(300).outputs("mouseX").includes(12345));
  assert.deepEqual(notNumbers(mouse), []);
});

test("No sequence of TUIO messages gives a marker that is not numbers, or hides a later one", async () => {
  const value = fc.oneof({ weight: 30, arbitrary: fc.integer({ min: -1, max: 5 }) }, fc.constantFrom(NaN, "x", null));
  const args = fc.tuple(fc.constantFrom("set", "alive", "fseq", 7), fc.array(value, { maxLength: 12, size: "max" }));
  const marker = [["fseq", -1], ["alive", 99], ["set", 99, 42, 0, 0, 0, 0, 0, 0, 0, 0], ["fseq", 9]];
  const property = fc.property(fc.array(args, { maxLength: 40, size: "max" }), (garbage) => {
    const tracker = new MarkerTracker();
    const markers = [...garbage.map((parts) => parts.flat()), ...marker]
      .flatMap((args) => tracker.push({ address: "/tuio/2Dobj", args }));
    assert.ok(markers.every((one) => Object.values(one).map(Number).every(Number.isFinite)));
    assert.partialDeepStrictEqual(markers.at(-1), { isNew: true, id: 42 });
  });
  await fc.assert(property, { ...SEED, numRuns: 100 });
});
