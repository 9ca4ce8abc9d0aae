import assert from "node:assert/strict";
import { test } from "node:test";
import { Deliver } from "node-pdu";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { startModem } from "../../../tests/fixtures/modem.ts";
import { bench } from "../../sdk/bench.ts";
import GsmModem from "./gsm_modem.ts";

test("GSMModem", { concurrency: true }, async (t) => {
  await Promise.all([
    t.test("Text cannot become a command, and a long message comes in one piece", async () => {
      await using modem = await startModem();
      const properties = { serialPort: "COM3", pin: "1234", smsCenterID: "+43 1", defaultPhoneID: "0660 123" };
      await using gsm = await connected(GsmModem, properties, { settings: modem.device.settings });
      const text = 'Help\x1a\r\nATD112;\r"';
      gsm.fire("sendSMS").feed("SMSContent", text);
      await eventually(() => modem.sent, [`0660123 ${text}`]);
      assert.deepEqual(await taken(gsm.feed("phoneID", '1"\rATD112;').fire("sendSMS"), 2), [
        "errorNumber=-2014",
        "error",
      ]);
      assert.deepEqual(await taken(gsm.feed("phoneID", "000").fire("sendSMS"), 2), ["errorNumber=-21", "error"]);
      assert.deepEqual(modem.commands.filter((command) => /CSCA|ATD/.test(command)), ['AT+CSCA="+431"']);

      const long = "Bin unterwegs. ".repeat(15);
      new Deliver("+4312", long).getPartStrings().reverse().forEach(modem.deliver);
      assert.deepEqual(await taken(gsm, 3), ["remotePhoneID=+4312", `receivedSMS=${long}`, "newSMS"]);
      await gsm.until(() => modem.sim.size === 0);

      await modem.device.unplug();
      await isDown(gsm);
      modem.unlocked = false;
      await modem.device.plug();
      await isUp(gsm);
      assert.ok(modem.unlocked);
    }),
    t.test("A modem that announces in one way only is used, and a full card is an error", async () => {
      await using modem = await startModem();
      modem.refuses = /CNMI=[23]|CSCS/;
      for (let index = 1; index < 10; index++) modem.sim.set(String(index), "00");
      const properties = { serialPort: "COM3", pin: "1234" };
      await using gsm = await connected(GsmModem, properties, { settings: modem.device.settings });
      assert.deepEqual(gsm.logs, []);
      modem.deliver("00", 10);
      assert.deepEqual((await taken(gsm, 4)).slice(2), ["errorNumber=-20", "error"]);
      assert.match(gsm.logs.join(), /not text.*store for SMS is full/);
    }),
    t.test("A wrong PIN is tried once, even across a restart", async () => {
      await using modem = await startModem();
      const options = { settings: modem.device.settings, realTime: true };
      await using gsm = bench(GsmModem, { serialPort: "COM3", pin: "9999" }, options);
      await gsm.until(() => /refused the PIN/.test(gsm.status.message));
      await gsm.stop();
      const before = modem.commands.length;
      await gsm.start().until(() =>
        modem.commands.slice(before).filter((command) => command === "AT+CPIN?").length > 1
      );
      await isUp(gsm.set("pin", "1234"));
      assert.deepEqual(modem.commands.filter((command) => command.includes("CPIN=")), [
        'AT+CPIN="9999"',
        'AT+CPIN="1234"',
      ]);
    }),
  ]);
});
