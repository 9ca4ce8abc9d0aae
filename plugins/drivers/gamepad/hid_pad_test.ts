import * as fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { Refusal } from "../../../models/refusal.ts";
import { bytesOf, PAD_DESCRIPTOR } from "../../../tests/fixtures/gamepad.ts";
import { PadReports } from "./hid_pad.ts";

function stateAfter(descriptor: string, ...reports: string[]) {
  const pad = new PadReports(bytesOf(descriptor));
  for (const report of reports) pad.take(bytesOf(report));
  return pad.state;
}

test("Signed axes, wide axes and a hat that counts from 1 are read from a numbered report", () => {
  const descriptor = `05 01 09 05 a1 01 85 03
    09 30 09 31 16 00 80 26 ff 7f 75 10 95 02 81 02
    0b 33 00 01 00 15 00 27 ff ff 00 00 95 01 81 02
    09 39 15 01 25 08 75 04 81 42 81 03
    05 09 19 01 29 08 15 00 25 01 75 01 95 08 81 02 c0`;
  assert.deepEqual(stateAfter(descriptor, "03 0080 ff7f 3333 03 81", "04 ffff ffff ffff ff ff", "03"), {
    axes: [0, 1, 0.2],
    hat: 2,
    buttons: 0x81,
  });
  assert.equal(stateAfter(descriptor, "03 0000 0000 0000 00 00").hat, 8);
});

test("A maximum of 255 in one byte is unsigned, and of several X axes the last counts", () => {
  const descriptor = "05 01 09 04 a1 01 a1 02 75 08 95 03 15 00 25 ff 09 30 09 30 09 31 81 02 c0 c0";
  assert.deepEqual(stateAfter(descriptor, "01 ff 33").axes, [1, 0.2]);
});

test("Buttons may come as a list, and the cross as four switches", () => {
  const descriptor = `05 01 09 05 a1 01 a4 05 09 19 01 29 10 15 01 25 10 75 08 95 02 81 00 b4
    19 90 29 93 15 00 25 01 75 01 95 04 81 02 c0`;
  assert.deepEqual(stateAfter(descriptor, "02 10 09"), { axes: [undefined, undefined], hat: 7, buttons: 0x8002 });
  assert.equal(stateAfter(descriptor, "02 10 09", "00 00 00").buttons, 0);
});

test("A mouse in the same device, and the second pad of an adapter, are left out", () => {
  const part = (usage: string, id: string) =>
    `05 01 09 ${usage} a1 01 85 ${id} 05 09 19 01 29 08 15 00 25 01 75 01 95 08 81 02 c0`;
  const descriptor = part("02", "01") + part("04", "02") + part("04", "03");
  assert.equal(stateAfter(descriptor, "02 04", "01 01", "03 02").buttons, 4);
});

test("A damaged descriptor is refused or gives values within their ranges", () => {
  const damage = fc.array(fc.tuple(fc.nat(PAD_DESCRIPTOR.length - 1), fc.nat(255)), { maxLength: 6 });
  fc.assert(
    fc.property(damage, fc.uint8Array(), (changes, report) => {
      const descriptor = PAD_DESCRIPTOR.slice();
      for (const [at, byte] of changes) descriptor[at] = byte;
      try {
        const pad = new PadReports(descriptor);
        pad.take(report);
        const { axes, hat = 8 } = pad.state;
        return axes.every((axis = 0) => axis >= 0 && axis <= 1) && hat >= 0 && hat <= 8;
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
