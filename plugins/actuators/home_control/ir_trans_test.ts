import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { startIrTrans } from "../../../tests/fixtures/tcp_device.ts";
import IrTrans from "./ir_trans.ts";

const OK = "outputResult=**00018 RESULT OK";
const NO_ANSWER = "outputResult=ERROR_SOCKET_NOT_OPEN";

test("IrTrans", { concurrency: true }, async (t) => {
  await Promise.all([
    t.test("It sends, learns and receives in order, and a command stays one line", async () => {
      await using module = await startIrTrans();
      await using ir = await connected(IrTrans, { port: module.port, prestring: "snd tv,", send2: "mute" });
      ir.fire("sendprop2").feed("action", "@KNX:1/1/1", "@IRTRANS: learn", "@IRTRANS:snd tv,1\r\nAsnd door,open\0");
      assert.deepEqual(await taken(ir, 3), [OK, "outputResult=**00027 LEARN 3E0100000000", OK]);
      assert.deepEqual(module.commands, ["snd tv,mute", "learn", "snd tv,1 Asnd door,open"]);

      module.hear("tv,power,0,0");
      ir.feed("action", "@IRTRANS:snd unknown,x");
      assert.equal((await taken(ir, 2))[0], "output=**00029 RCV_COM tv,power,0,0");
      assert.match(ir.logs.join(), /Remote Control \[unknown\] not found/);
    }),
    t.test("A command from an outage is never sent, and the next one is", async () => {
      await using module = await startIrTrans();
      await using ir = await connected(IrTrans, { port: module.port });
      await module.stop();
      (await isDown(ir)).feed("action", "@IRTRANS:snd door,open");
      assert.deepEqual(await taken(ir, 1), [NO_ANSWER]);
      await module.start();
      (await isUp(ir)).feed("action", "@IRTRANS:snd tv,on");
      assert.deepEqual(await taken(ir, 1), [OK]);
      assert.deepEqual(module.commands, ["snd tv,on"]);
    }),
    t.test("A command that gets no answer is reported and not repeated", async () => {
      await using module = await startIrTrans();
      await using ir = await connected(IrTrans, { port: module.port });
      module.silent = true;
      assert.deepEqual(await taken(ir.feed("action", "@IRTRANS:snd tv,power"), 1), [NO_ANSWER]);
      module.silent = false;
      assert.deepEqual(await taken((await isUp(ir)).feed("action", "@IRTRANS:snd tv,mute"), 1), [OK]);
      assert.deepEqual(module.commands, ["snd tv,power", "snd tv,mute"]);
    }),
  ]);
});
