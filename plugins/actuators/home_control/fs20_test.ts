import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { hidDevice } from "../../../tests/fixtures/hid.ts";
import Receiver from "../../sensors/home_control/fs20_receiver.ts";
import Sender from "./fs20_sender.ts";

test("FS20Sender packs codes, waits for each confirmation, and keeps nothing from an outage", async () => {
  await using stick = await hidDevice({ vendorId: 0x18ef, productId: 0xe015 });
  const sent = () => stick.outputs.splice(0).map((report) => Uint8Array.from(report).toHex());
  await using fs20 = await connected(Sender, { Housecode: 12341234 }, { settings: stick.settings });
  fs20.fire("toggle").feed("Address", 4444).fire("OnForTimerThenOff").feed(
    "Action",
    "@FS20: 11111112, 1121, 0",
    "@KNX:",
  );
  await fs20.until(() => stick.outputs.length > 0);
  assert.deepEqual(sent(), ["0106f11b1b001200000000"]);
  stick.onOutput = () => stick.send([2, 3, 0xa0, 0, 0x17]);
  stick.onOutput([]);
  assert.deepEqual(await taken(fs20, 3), Array(3).fill("output=11"));
  assert.deepEqual(sent(), ["0106f11b1bff1900000000", "0106f10001040000000000"]);

  assert.deepEqual(fs20.feed("Action", "@FS20:11111115_1111_1", "@FS20:on").take(), ["output=-1", "output=-1"]);
  assert.match(fs20.logs.join(), /11111115 is not an FS20 house code.*is incomplete/);

  assert.deepEqual(fs20.feed("Action", "@FS20:patch").take(), ["output=0"]);
  assert.match(fs20.logs.at(-1)!, /patch changes nothing.*Device Manager/);

  await stick.unplug();
  (await isDown(fs20)).fire("onLevel16").release();
  await stick.plug();
  assert.deepEqual(await taken((await isUp(fs20)).fire("off"), 2), ["output=-1", "output=11"]);
  assert.deepEqual(sent(), ["0106f11b1bff0000000000"]);
});

test("FS20Receiver shows every command, and raises those for its address", async () => {
  await using stick = await hidDevice({ vendorId: 0x18ef, productId: 0xe014 });
  await using fs20 = await connected(Receiver, { Housecode: 12341234 }, { settings: stick.settings });
  await fs20.until(() => stick.opened);
  for (const report of ["020b12", "020b1234123411111800000017", "020b1234123411120500000017"]) {
    stick.send(Uint8Array.fromHex(report));
  }
  assert.deepEqual(await taken(fs20, 3), ["fs20command=12341234_1111_18", "toggle", "fs20command=12341234_1112_5"]);
});
