import assert from "node:assert/strict";
import { test } from "node:test";
import { int16 } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { hidDevice } from "../../../tests/fixtures/hid.ts";
import SpaceNavigator from "./space_navigator.ts";

const MODELS = [
  { vendorId: 0x046d, productId: 0xc626, reports: [[1, ...int16(1, -2, 350)], [2, ...int16(4, 5, -30)]] },
  { vendorId: 0x256f, productId: 0xc62e, reports: [[1, ...int16(1, -2, 350, 4, 5, -30)], [0x17, 100], [1, 9]] },
];

for (const { reports, ...ids } of MODELS) {
  test(`A 3D mouse of vendor ${ids.vendorId.toString(16)} gives six axes, and a press between two values`, async () => {
    await using device = await hidDevice(ids);
    await using mouse = await benchWith(device, SpaceNavigator);
    await mouse.until(() => device.opened);
    for (const report of [...reports, [3, 2, 0], [3, 0, 0]]) device.send(report);
    await mouse.until(() => mouse.advance(300).outputs("buttons").includes(2));
    assert.equal(mouse.take().slice(-7, -1).join(" "), "mouseX=1 mouseY=-2 mouseZ=350 mouseRx=4 mouseRy=5 mouseRz=-30");
    await mouse.until(() => mouse.advance(300).outputs("buttons").includes(0));
    await device.unplug();
    await mouse.until(() => mouse.lost);
    mouse.take();
    assert.deepEqual(mouse.advance(900).take(), []);
  });
}
