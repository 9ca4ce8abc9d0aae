import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { referenceFiles, withReference } from "../../../tests/fixtures/reference.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { isSameCode, readTimings } from "../../drivers/irmicro/codes.ts";
import IrMicro from "./ir_micro.ts";

test("IRMicro records, replays, recognises and deletes codes", async () => {
  await using arduino = await serialDevice({ name: "COM2" });
  using data = temporaryFolder({ "data/processor.IRMicro/off.csv": '\ufeff"T:9000";4500;600;1650;600;1650;600;;\r\n' });
  const stored = () => [...Deno.readDirSync(`${data.path}/data/processor.IRMicro`)].map(({ name }) => name);
  await using ir = await connected(IrMicro, {}, { settings: arduino.settings, data: data.path });
  ir.feed("recordName", "tv on");
  arduino.send("T:9000,2250, 600\r\n0xFFFFFFFF\r\n\r\nT:9050,4450, 600,500, 650,1600, 600\r\n0xFF02FD\r\n\r\n");
  assert.deepEqual((await taken(ir, 2)).sort(), ["receivedHex=0xFF02FD", "recordFinish"]);
  arduino.send("T:8950,4500, 550,550, 600,1700, 650\r\nunknown\r\n");
  assert.deepEqual(await taken(ir, 1), ["receivedName=tv on"]);

  ir.feed("sendName", "tv on", "radio", "../off", "OFF");
  await eventually(() => arduino.text, "T:9050,4450,600,500,650,1600,600\nT:9000,4500,600,1650,600,1650,600\n");
  assert.match(ir.logs.join(), /no code "radio".*cannot be the name/);
  assert.deepEqual(await taken(ir.set("Timeout", 1).feed("recordName", "radio"), 1), ["recordTimeout"]);
  ir.fire("clearLast");
  await eventually(stored, ["off.csv"]);
  ir.fire("clearAll");
  await eventually(stored, []);
});

test("The original's recorded codes are read, and told apart", withReference, () => {
  const codes = referenceFiles("ARE/data/processor.IRMicro", /\.csv$/).map((path) =>
    readTimings(Deno.readTextFileSync(path))!
  );
  assert.ok(codes.length > 1);
  for (const code of codes) assert.deepEqual(codes.filter((other) => isSameCode(code, other)), [code]);
});
