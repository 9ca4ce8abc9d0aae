import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { PlatformAnalogIn, PlatformDigitalIn } from "../personal_platform/platform_inputs.ts";
import { AnalogIn, LegacyAnalogIn } from "./analog_in.ts";
import { DigitalIn, LegacyDigitalIn } from "./digital_in.ts";

for (const [plugin, type] of [[DigitalIn, 0x0701], [LegacyDigitalIn, 0x0201], [PlatformDigitalIn, 0x0601]] as const) {
  test(`${plugin.id} fires for changes of the inputs in use, but not for a switch held from the start`, async () => {
    await using module = await cimModule(type);
    module.features.set(1, [0b11111110]);
    await using input = await benchWith(module, plugin, { activateEventIn1: true, activateEventIn3: true });
    await input.until(() => module.writes(4).length);
    for (const levels of [0b11111000, 0b11111001, 0b11111111]) module.event(1, [levels]);
    await input.until(() => input.sent.length === 3);
    assert.deepEqual(input.take(), ["in3Low", "in1High", "in3High"]);
    assert.deepEqual(module.writes(4), [[0b101]]);
  });
}

test("With a period, every report fires every input's level", async () => {
  await using module = await cimModule(0x0701);
  await using input = await benchWith(module, DigitalIn, { periodicUpdate: 300 });
  await input.until(() => module.features.get(5)?.join() === int16(300).join());
  module.event(1, [0b111110]);
  await input.until(() => input.sent.length);
  assert.deepEqual(input.take(), ["in1Low", "in2High", "in3High", "in4High", "in5High", "in6High"]);
});

test("Two components on one module both get their inputs reported", async () => {
  await using module = await cimModule(0x0701);
  await using _first = await benchWith(module, DigitalIn, { activateEventIn1: true });
  await using second = await benchWith(module, DigitalIn, { activateEventIn2: true });
  await second.until(() => module.features.get(4)?.[0] === 0b11);
});

for (const [plugin, type] of [[AnalogIn, 0x0901], [PlatformAnalogIn, 0x0602]] as const) {
  test(`${plugin.id} measures on its trigger or its period, one request at a time`, async () => {
    await using module = await cimModule(type);
    module.features.set(0x40, [1, 0, 0, 0x10, 0x27, 0x80]);
    await using input = await benchWith(module, plugin, { activateInput2: true });
    await input.fire("adcSampleTrigger").until(() => input.sent.length);
    await input.set("periodicUpdate", 20).advance(100).until(() => input.sent.length === 2);
    assert.deepEqual(input.take(), ["in2=8398608", "in2=8398608"]);
    assert.equal(module.requests.length, 2);
  });
}

test("LegacyAnalogIn reads two-byte voltages around three-byte resistances", async () => {
  await using module = await cimModule(0x0401);
  module.features.set(0x40, [...int16(1, 2, 3, 24000), 5, 0, 0, 255, 255, 255, ...int16(7, 8)]);
  const used = { activateInput4: true, activateInput6: true, activateInput8: true };
  await using input = await benchWith(module, LegacyAnalogIn, used);
  await input.fire("adcSampleTrigger").until(() => input.sent.length);
  assert.deepEqual(input.take(), ["in4=24000", "in6=16777215", "in8=8"]);
});
