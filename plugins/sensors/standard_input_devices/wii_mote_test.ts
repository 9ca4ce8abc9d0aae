import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { hidDevice } from "../../../tests/fixtures/hid.ts";
import { WiiRemote } from "../../drivers/hid/wii_remote.ts";
import type { Clock } from "../../sdk/mod.ts";
import WiiMote from "./wii_mote.ts";

const MEMORY: Record<number, number[]> = {
  0x000016: [120, 120, 120, 0, 150, 150, 150],
  0xa400fa: [0, 0, 0xa4, 0x20, 0, 0],
  0xa40020: [0, 0, 0, 0, 0, 0, 0, 0, 230, 30, 130, 220, 20, 120],
};

/** A remote with a Nunchuk. It sends data only in the mode that it was last told since a status report. */
async function remoteSimulator() {
  const device = await hidDevice({ vendorId: 0x057e, productId: 0x0306 });
  const remote = { mode: 0, reads: 0, registers: new Map<number, number>() };
  device.onOutput = ([id, ...rest]) => {
    const address = rest[1]! << 16 | rest[2]! << 8 | rest[3]!;
    if (id === 0x12 && rest[0] === 0x04) remote.mode = rest[1]!;
    if (id === 0x15) {
      remote.mode = 0;
      device.send([0x20, 0, 0, 0x02, 0, 0, 150]);
    }
    if (id === 0x16) {
      remote.registers.set(address, rest[5]!);
      device.send([0x22, 0, 0, 0x16, 0]);
    }
    if (id === 0x17) {
      const data = Array.from({ length: 16 }, (_, at) => MEMORY[address]![at] ?? 0);
      device.send([0x21, 0, 0, rest[5]! - 1 << 4, rest[2]!, rest[3]!, ...data]);
      remote.reads++;
    }
  };
  const report = (buttons: number[], tilt: number[], camera: number[], nunchuk: number[]) =>
    device.send([remote.mode, ...buttons, ...tilt, ...camera, ...Array(5).fill(0xff), ...nunchuk]);
  return Object.assign(device, { remote, report });
}

test("WiiMote sets the remote up, and reads tilt, points, the Nunchuk and buttons", async () => {
  await using device = await remoteSimulator();
  await using wii = await benchWith(device, WiiMote);
  await wii.until(() => device.remote.reads === 3);
  assert.deepEqual([0xb00033, 0xa400f0].map((address) => device.remote.registers.get(address)), [1, 0x55]);
  // The button that has woken it is no press.
  for (const woken of [0x04, 0]) {
    device.report([0, woken], [120, 120, 150], Array(5).fill(0xff), [130, 120, 1, 1, 1, 3]);
    await wii.until(() => wii.sent.length);
    assert.deepEqual(wii.triggers(), []);
    wii.advance(10).take();
  }
  device.report([0x68, 0x08], [120, 104, 146], [0x10, 0x20, 0b0110_1111, 0xff, 0xff], [230, 70, 1, 1, 1, 0b01]);
  await wii.until(() => wii.sent.length);
  assert.equal(
    wii.take().join(" "),
    "pitch=31 roll=0 point1X=528 point1Y=288 point2X=0 point2Y=0 nunX=1024 nunY=-512 battery=75 " +
      "pressedUp pressedA pressedNunchuckC",
  );
  // The Nunchuk's plug comes half out, and the point is lost.
  device.report([0, 0x08], [141, 120, 141], Array(5).fill(0xff), Array(6).fill(0));
  await wii.until(() => wii.sent.length);
  assert.equal(
    wii.advance(10).take().join(" "),
    "releasedUp releasedNunchuckC pitch=0 roll=45 point1X=528 point1Y=288 point2X=0 point2Y=0 nunX=0 nunY=0 battery=75",
  );
  assert.ok(wii.advance(500).lost);
  device.report([0, 0], [141, 120, 141], Array(5).fill(0xff), Array(6).fill(0));
  await wii.until(() => !wii.lost);
  assert.deepEqual(wii.triggers(), []);
  wii.take();
  await device.unplug();
  await wii.until(() => wii.lost);
  assert.deepEqual(wii.take(), []);
});

test("No sequence of reports crashes the decoder or gives a value that is not a number", async () => {
  const clock = { after: () => ({ cancel() {} }) } as unknown as Clock;
  const report = fc.tuple(
    fc.constantFrom(0x20, 0x21, 0x22, 0x37),
    fc.array(fc.nat(255), { maxLength: 30, size: "max" }),
  );
  const property = fc.property(fc.array(report, { maxLength: 50, size: "max" }), (reports) => {
    const remote = new WiiRemote(() => {}, clock);
    for (const [id, bytes] of reports) remote.receive(Uint8Array.of(id, ...bytes));
    assert.ok(Object.values(remote.state).flat(2).every(Number.isInteger));
  });
  await fc.assert(property, { seed: 1 });
});
