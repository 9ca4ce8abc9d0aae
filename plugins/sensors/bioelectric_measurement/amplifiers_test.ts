import assert from "node:assert/strict";
import { test } from "node:test";
import { taken } from "../../../tests/fixtures/connected.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { cytonFrame, p2Frame } from "../../../tests/fixtures/eeg.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { until } from "../../../tests/fixtures/until.ts";
import { bench } from "../../sdk/bench.ts";
import { OpenBci, P2Parser } from "./amplifiers.ts";

const COUNTS = [1, -1, 8388607, -8388608, 5, 6, 7, 8];
const named = (values: number[]) => values.map((value, n) => `Channel${n + 1}=${value}`);

test("openBCI starts and stops the board, and asks again while it is switched off", async () => {
  await using board = await serialDevice({ name: "COM4" });
  await using cyton = await benchWith(board, OpenBci);
  await eventually(() => board.text, "b");
  board.send([...new TextEncoder().encode("OpenBCI V3 $$$"), ...cytonFrame(0, COUNTS, [16, -32, 8000])]);
  assert.deepEqual(await taken(cyton, 11), [...named(COUNTS), "AccX=16", "AccY=-32", "AccZ=8000"]);

  cyton.advance(1000);
  assert.match(cyton.status.message, /No data from the OpenBCI board on COM4. Switch it on/);
  assert.ok(cyton.lost);
  board.send(cytonFrame(1, COUNTS, [1, 2, 3], 0xc1));
  assert.deepEqual(await taken(cyton, 8), named(COUNTS));
  assert.deepEqual([cyton.lost, cyton.status.level], [false, "ok"]);
  await cyton.stop();
  await eventually(() => board.text, "bbs");
});

test("p2_parser waits for its amplifier, drops a frame that was cut short, and is lost when unplugged", async () => {
  await using amplifier = await serialDevice({ name: "COM4", plugged: false });
  await using p2 = bench(P2Parser, {}, { settings: amplifier.settings });
  await p2.until(() => p2.status.message.includes("Plug in the OpenEEG amplifier"));
  assert.ok(!p2.lost);
  await amplifier.plug();
  await p2.until(() => p2.status.level === "ok");
  amplifier.send([...p2Frame(0, [1, 2, 3, 4, 5, 6]).slice(0, 9), ...p2Frame(1, [0, 512, 1023, 256, 513, 511])]);
  assert.deepEqual(await taken(p2, 6), named([-512, 0, 511, -256, 1, -1]));
  await amplifier.unplug();
  await p2.until(() => p2.lost);
  assert.deepEqual(amplifier.received, []);
});

test("An amplifier whose port is changed is lost until it streams again", async () => {
  await using amplifier = await serialDevice({ name: "COM4" });
  await using p2 = await benchWith(amplifier, P2Parser);
  const stream = () => amplifier.send(p2Frame(0, [1, 2, 3, 4, 5, 6]));
  stream();
  await taken(p2, 6);
  assert.ok(p2.set("BaudRate", 115200).lost);
  await until(() => (stream(), !p2.lost));
});
