import assert from "node:assert/strict";
import { test } from "node:test";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { bench } from "../../sdk/bench.ts";
import FABI from "./fabi.ts";
import FabiCronusMax from "./fabi_cronus_max.ts";

test("FABI sends commands, keeps text within its line, and releases only what is really held", async () => {
  await using device = await serialDevice({ name: "COM1" });
  await using fabi = await benchWith(device, FABI);
  fabi.fire("KeyWrite").feed("Text", "hi\nAT DE").fire("KeyWrite").feed("Text", "hi").fire("KeyWrite");
  fabi.feed("ButtonMode", 2).fire("ButtonMode").fire("PressLeft").release();
  await fabi.feed("key", "KEY_A").fire("KeyPress").stop();
  await eventually(() => device.text, "AT WS 3\nAT KW hi\nAT BM 2\nAT PL\nAT KP KEY_A\nAT RA\n");
  assert.match(fabi.logs.join("\n"), /needs a value on the input Text first.\n.*Remove the line break/);
});

test("A FABI lets go of its keys before its port is left for another", async () => {
  await using device = await serialDevice({ name: "COM1" });
  await using fabi = await benchWith(device, FABI);
  fabi.fire("PressLeft").set("COMPort", 99);
  await eventually(() => device.text, "AT WS 3\nAT PL\nAT RA\n", { timeoutMs: 10_000 });
});

test("FABI passes on the version and the list of stored settings", async () => {
  await using device = await serialDevice({ name: "COM1" });
  device.onData = () => device.text.endsWith("AT LI\n") && device.send("FABI v2.3\r\nSlot1:mouse\r\nSlot2:keys\r\n");
  await using fabi = await benchWith(device, FABI);
  await fabi.fire("ID").fire("List").until(() => fabi.sent.length);
  assert.deepEqual(fabi.advance(500).take(), ["ID=FABI v2.3", "List=Slot1:mouse\nSlot2:keys"]);
});

test("FabiCronusMax goes through consoles, games and all modes, and programs a FABI that comes back", async () => {
  using folder = temporaryFolder({
    "data/file.csv": "PC, Sims, Mode, PL, KEY_F12, Mode, KEY_A\nPC,Chess,Mode,KEY_B\nPS3,Racing,Mode,KEY_C",
  });
  await using device = await serialDevice({ name: "COM1" });
  await using cronus = await benchWith(device, FabiCronusMax, {}, { data: folder.path });
  cronus.feed("InConsole", "pc").feed("InGame", "sims");
  assert.deepEqual(cronus.take(), [
    "OutConsole=PC",
    "Busy",
    "OutButtons=PL,Modus/Zurueck,",
    "OutMode=1",
    "Ready",
    "OutGame=SIMS",
  ]);
  cronus.fire("ModeSwitcher").feed("InMode", 3).fire("GameSwitcher").fire("ConsoleSwitcher").fire("GameSwitcher");
  assert.deepEqual(cronus.outputs("OutButtons"), ["A,", "B,", "C,"]);
  const rest = [..."ABC"].map((key) => `AT BM 1\nAT KP KEY_${key}\n`).join("");
  await eventually(() => device.text, `AT BM 1\nAT PL\nAT BM 2\nAT KP KEY_F12\n${rest}`);
  await device.unplug();
  device.received.length = 0;
  await device.plug();
  await eventually(() => device.text, "AT BM 1\nAT KP KEY_C\n");
});

test("FabiCronusMax names a file that it cannot use", async () => {
  await using cronus = bench(FabiCronusMax, { ModeFilePath: "data/none.csv" });
  await cronus.until(() => cronus.status.level === "error");
  assert.match(cronus.status.message, /^Cannot use "data\/none.csv" as ModeFilePath/);
});
