import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { hidDevice } from "../../../tests/fixtures/hid.ts";
import { bench } from "../../sdk/bench.ts";
import EasyHomeControl from "./easy_home_control.ts";

test("EasyHomeControl loads a telegram into the stick and sends it, and keeps none for later", async () => {
  await using stick = await hidDevice({ vendorId: 0x04d9, productId: 0x1357 }, { plugged: false });
  await using home = bench(EasyHomeControl, { numberDevice2: 2001, nameDevice1: "Lamp" }, { settings: stick.settings });
  home.fire("onDevice1");
  await stick.plug();
  await home.until(() => home.status.message.startsWith("Connected"));
  home.fire("onDevice2").fire("offDevice2");
  const telegram = (command: string) => [
    ...["010601000000000000", "0101002003ca000000", "010200206060201812"],
    ...[`010307d1${command}00000000`, "010400000000000000", "010500000000000000"],
  ];
  await eventually(
    () => stick.outputs.map((report) => Uint8Array.from(report).toHex()),
    ["15", "14"].flatMap(telegram),
  );
  assert.deepEqual(home.logs, ['Socket "Lamp" was not switched, as the stick is not plugged in.']);
});
