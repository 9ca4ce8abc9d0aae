import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule, READ, WRITE } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import UniversalRemoteControl from "../../processors/microcontroller_interface/universal_remote_control.ts";
import { LipmouseIR } from "../../sensors/sensor_modules/lipmouse.ts";

/** The firmware: `seen` is what its receiver picks up while it records. */
async function infraredModule(type: number, seen?: number[]) {
  const module = await cimModule(type);
  const beamed: number[][] = [];
  let buffer: number[] = [];
  module.onRequest = ({ command, feature, data }, reply) => {
    if (command === WRITE && feature === 0x0a) {
      buffer = data;
      reply({ command: READ, feature: 0x09, data: [4] });
    } else if (command === WRITE && feature === 0x08) {
      reply({ command, feature, data: [data[0]!] });
      if (data[0] === 1) beamed.push(buffer);
      if (data[0] === 2) module.event(0x08, [seen ? 3 : 0], WRITE);
      if (data[0] === 2) buffer = seen ?? [];
    } else if (command === READ && feature === 0x0b) reply({ command, feature, data: buffer });
    else return false;
    return true;
  };
  return Object.assign(module, { beamed });
}

const CODE = Array.from({ length: 512 }, (_, at) => at * 7 % 256);
const padded = (...bytes: number[]) => [...bytes, ...Array(512 - bytes.length).fill(0)];

for (const [plugin, type] of [[UniversalRemoteControl, 0xa031], [LipmouseIR, 0xa402]] as const) {
  test(`${plugin.id} records a code beside those of the original, and sends each by its exact names`, async () => {
    using folder = temporaryFolder({ "data/codes.csv": "TV,Sony,+ 10,1,2,\r\nTV,Sony,+,9,9,\r\n" });
    await using module = await infraredModule(type, CODE);
    await using remote = await benchWith(module, plugin, { IRCodeFilePath: ".\\data\\codes.csv" }, {
      data: folder.path,
    });
    remote.feed("DeviceType", "TV").feed("DeviceName", "Sony").feed("DeviceFunction", "+").fire("RecordIRCode");
    await remote.until(() => remote.triggers().length === 2);
    assert.deepEqual(remote.take(), ["StartRecord", "StopRecord"]);
    await remote.fire("SendIRCode").until(() => module.beamed.length);
    remote.feed("DeviceFunction", "+ 10").fire("SendIRCode");
    await eventually(() => module.beamed, [CODE, padded(1, 2)]);
  });
}

test("Missing names, an unknown code, a damaged one and a failed recording are each explained", async () => {
  using folder = temporaryFolder({ "codes.csv": "TV;Sony;Off;1;x" });
  await using module = await infraredModule(0xa031);
  const options = { data: folder.path };
  await using remote = await benchWith(module, UniversalRemoteControl, { IRCodeFilePath: "codes.csv" }, options);
  remote.fire("SendIRCode").feed("DeviceType", "TV").feed("DeviceName", "Sony");
  remote.feed("DeviceFunction", "On").fire("SendIRCode").feed("DeviceFunction", "Off").fire("SendIRCode");
  await remote.until(() => remote.logs.length === 3);
  await remote.fire("RecordIRCode").until(() => remote.logs.length === 4);
  assert.match(remote.logs.join("\n"), /three names.*\n.*no code for "TV, Sony, On".*\n.*is damaged.*\nNo code was/);
  assert.deepEqual(module.beamed, []);
});
