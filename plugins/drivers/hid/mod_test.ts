import assert from "node:assert/strict";
import { test } from "node:test";
import { hidDevice } from "../../../tests/fixtures/hid.ts";
import { bench } from "../../sdk/bench.ts";
import { definePlugin, string, whole } from "../../sdk/mod.ts";
import { type HidLink, keepHidDevice } from "./mod.ts";

const Gadget = definePlugin({
  id: "test.Gadget",
  category: "Test",
  summary: "Shows a device's reports.",
  outputs: { report: string("") },
  properties: { index: whole(0, "") },
  create(context) {
    let link: HidLink;
    return {
      start() {
        link = keepHidDevice(context, {
          device: "gadget",
          matches: (info) => info.vendorId === 0xffff && info.productId === 0xfffe,
          index: context.properties.index,
          onOpen({ descriptor, info }) {
            context.log.info(`open ${info?.serialNumber} ${descriptor}`);
            link.setFeature(Uint8Array.of(2, 7));
          },
          onDown: () => context.log.info("down"),
          onReport: (report) => context.send.report(report.join()),
        });
      },
      release: () => link.write(Uint8Array.of(0, 255)),
      stop: () => link.close(),
    };
  },
});
const ids = { vendorId: 0xffff, productId: 0xfffe };

test("A device is waited for, read, written and found again after unplugging", async () => {
  await using device = await hidDevice({ ...ids, serialNumber: "A", descriptor: [5, 1] }, { plugged: false });
  await using gadget = bench(Gadget, {}, { settings: device.settings });
  for (const round of [1, 2]) {
    await device.unplug();
    await gadget.until(() => gadget.status.level === "waiting");
    await device.plug();
    await gadget.until(() => device.features.length === round);
    device.send([1, round]);
    await gadget.until(() => gadget.sent.length === round);
  }
  await gadget.stop();
  await gadget.until(() => !device.opened);
  assert.deepEqual(gadget.take(), ["report=1,1", "report=1,2"]);
  assert.deepEqual(gadget.logs, ["down", "open A 5,1", "down", "open A 5,1"]);
  assert.deepEqual(device.outputs, [[0, 255]]);
});

test("The index chooses among the devices that match", async () => {
  await using other = await hidDevice({ vendorId: 1, productId: 2 });
  await using _first = await hidDevice({ ...ids, serialNumber: "A" }, { beside: other });
  await using _second = await hidDevice({ ...ids, serialNumber: "B" }, { beside: other });
  await using gadget = bench(Gadget, { index: 1 }, { settings: other.settings });
  await gadget.until(() => gadget.logs.length);
  assert.deepEqual(gadget.logs, ["open B undefined"]);
});

test("Without simulators, node-hid searches the machine and the absent device is named", async () => {
  await using gadget = bench(Gadget);
  await gadget.until(() => gadget.logs.length);
  assert.deepEqual(gadget.status, { level: "waiting", message: 'No gadget on host "bench". Plug it in.' });
});
