import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, int16, READ, SimulatedCim } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { DigitalOut } from "../../actuators/generic_control_output/digital_out.ts";
import { bench } from "../../sdk/bench.ts";
import { DigitalIn } from "../../sensors/generic_control_input/digital_in.ts";
import Acceleration from "../../sensors/inertial_measurement/acceleration.ts";
import { Lipmouse } from "../../sensors/sensor_modules/lipmouse.ts";

const allowing = (...devices: { path: string }[]) => ({
  settings: { cimPorts: devices.map(({ path }) => path).join() },
});

test("A port that the host has not allowed is never written to, though it is mapped and has the module", async () => {
  await using forbidden = await cimModule(0x0801, 1);
  await using allowed = new SimulatedCim(0x0801, 2);
  for (const cimPorts of ["", allowed.path]) {
    await using out = bench(DigitalOut, {}, { settings: { serialPorts: forbidden.settings.serialPorts, cimPorts } });
    await out.until(() => out.status.level === "waiting");
    assert.match(out.status.message, /^No digital output module on host "bench".*ABLEMESH_CIM_PORTS/);
    if (!cimPorts) continue;
    await allowed.plug();
    await out.until(() => allowed.writes(0x10).length);
    assert.deepEqual(await out.instance.choices("uniqueID"), ["not used", "2"]);
  }
  assert.deepEqual(forbidden.received, []);
});

test("Modules are found by type and number among other devices, and can be swapped while running", async () => {
  await using printer = await serialDevice();
  await using door = await cimModule(0x0801, 1);
  await using gripper = await cimModule(0x0801, 0x80000002);
  await using out = await benchWith(allowing(printer, door, gripper), DigitalOut, { uniqueID: "0x801-0x80000002" });
  out.fire("clearOutput1").set("uniqueID", "1");
  await eventually(() => gripper.writes(0x10), [[0xff], [0xfe], [0xff]]);
  await eventually(() => door.writes(0x77), [[0x08]]);
  assert.deepEqual(door.writes(0x10), [[0xff]]);
  assert.throws(() => out.set("uniqueID", "door"), /"door" is not a module's number/);
});

test("Components share a module, which is stopped only when the last of them stops", async () => {
  await using mouthpiece = await cimModule(0xa401);
  await using first = await benchWith(mouthpiece, Lipmouse);
  await using second = await benchWith(mouthpiece, Lipmouse);
  mouthpiece.event(2, int16(1, 2, 512));
  await first.until(() => first.sent.length && second.sent.length);
  await first.stop();
  await second.fire("setLed2").until(() => mouthpiece.writes(4).length);
  assert.equal(mouthpiece.running, true);
  await second.stop();
  await second.until(() => !mouthpiece.running);
});

test("A lost module is not replaced by one that another component has chosen by number", async () => {
  await using gripper = await cimModule(0x0801, 1);
  await using door = new SimulatedCim(0x0801, 2);
  await using any = await benchWith(allowing(gripper, door), DigitalOut);
  await door.plug();
  await using chosen = await benchWith(allowing(gripper, door), DigitalOut, { uniqueID: "2" });
  await gripper.unplug();
  await any.until(() => any.status.level === "waiting");
  await gripper.plug();
  await any.until(() => any.status.level === "ok");
  any.fire("clearOutput1");
  chosen.fire("clearOutput2");
  await eventually(() => [gripper.features.get(0x10), door.features.get(0x10)], [[0xfe], [0xfd]]);
});

test("A module that falls silent is lost, and is set up again when it answers", async () => {
  await using mouthpiece = await cimModule(0xa401);
  await using lipmouse = await benchWith(mouthpiece, Lipmouse);
  await lipmouse.until(() => mouthpiece.writes(6).length);
  mouthpiece.hung = true;
  await lipmouse.until(() => lipmouse.lost);
  mouthpiece.hung = false;
  await lipmouse.until(() => !lipmouse.lost && mouthpiece.writes(1).length === 2);
});

test("Wireless modules are reached through the radio hub, each by its number", async () => {
  await using hub = await cimModule(0x0a01);
  const [switches, tilt] = [int16(1, 0x0800, 0x0b01), int16(5, 0, 0x0d01)];
  hub.features.set(0x92, [...int16(2), ...switches, ...tilt]);
  await using input = await benchWith(hub, DigitalIn, { uniqueID: "0xb01-0x8000001" });
  await using sensor = await benchWith(hub, Acceleration, { uniqueID: "WIRELESS_ACC-0x5" });
  hub.event(0x95, [...switches, ...int16(1), 0b111101]);
  hub.event(0x95, [...tilt, ...int16(6, 3, -4, 0)]);
  await eventually(() => sensor.sent.length, 4);
  assert.deepEqual([...input.take(), ...sensor.take()], ["in2Low", "xAcc=3", "yAcc=-4", "zAcc=0", "total=5"]);
  assert.ok(hub.requests.every(({ command, feature }) => command === READ && feature === 0x92));
});
