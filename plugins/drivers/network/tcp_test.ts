import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { connected, isDown, isUp } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { testInNamespace } from "../../../tests/fixtures/namespace.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { startAndroidPhone, startIrTrans } from "../../../tests/fixtures/tcp_device.ts";
import NetConnection from "../../actuators/communication/net_connection.ts";
import IrTrans from "../../actuators/home_control/ir_trans.ts";
import Android from "../../actuators/phone_interface/android_phone_control.ts";
import { bench } from "../../sdk/bench.ts";

async function rule(line: string) {
  assert.equal((await runProgram("ip", ["rule", ...line.split(" ")])).code, 0, line);
}

/** Runs the work while every packet to the port is lost, and then waits until the system holds nothing for it. */
async function inOutage(port: number, work: () => Promise<unknown>) {
  const blackhole = `pref 10 ipproto tcp dport ${port} blackhole`;
  await rule(`add ${blackhole}`);
  await work();
  const held = async () => (await runProgram("ss", ["-tnH", "exclude", "syn-sent", "dport", String(port)])).stdout;
  await eventually(held, "", { timeoutMs: 5000 });
  await rule(`del ${blackhole}`);
}

function cases(t: TestContext) {
  return [
    t.test("IrTrans", async () => {
      await using module = await startIrTrans();
      await using ir = await connected(IrTrans, { port: module.port });
      await inOutage(module.port, () => isDown(ir.feed("action", "@IRTRANS:snd door,open")));
      (await isUp(ir)).feed("action", "@IRTRANS:snd door,lock");
      await eventually(() => module.commands, ["snd door,lock"]);
    }),
    t.test("A phone whose model stops meanwhile", async () => {
      await using phone = await startAndroidPhone();
      await using android = await connected(Android, { connectionType: "client", port: phone.port });
      await inOutage(phone.port, () => android.feed("action", "@PHONE:CALL:1").stop());
      assert.deepEqual(phone.commands, []);
    }),
    t.test("NetConnection", async () => {
      const port = freePort();
      await using server = bench(NetConnection, { port }, { realTime: true });
      await using client = await connected(NetConnection, { connectionType: "client", port });
      await server.until(() => client.fire("inputEvent1") && server.sent.length > 0);
      await inOutage(port, () => isDown(client.fire("inputEvent2")));
      await server.until(() => client.fire("inputEvent3") && server.triggers().includes("outputEvent3"));
      assert.ok(!server.triggers().includes("outputEvent2"));
    }),
  ];
}

testInNamespace(import.meta, "A command written into a dead network is not delivered when that returns", async (t) => {
  await rule("add pref 20 lookup local");
  await rule("del pref 0");
  await t.test("over TCP", { concurrency: true }, async (t) => void await Promise.all(cases(t)));
});
