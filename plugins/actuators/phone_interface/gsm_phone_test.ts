import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { startModem } from "../../../tests/fixtures/modem.ts";
import GsmPhone from "./gsm_phone.ts";

const attach = (modem) => connected(GsmPhone, { serialPort: "COM3", pin: "1234" }, { settings: modem.device.settings });

test("GsmPhone", { concurrency: true }, async (t) => {
  await Promise.all([
    t.test("It dials, tells when the other side answers and hangs up, and sends an SMS", async () => {
      await using modem = await startModem();
      await using phone = await attach(modem);
      await phone.feed("action", "@PHONE:CALL:+43 660 123").until(() => modem.call?.number === "+43660123");
      modem.call.state = 0;
      assert.deepEqual(await taken(phone, 2), ["connectedState", "RemotePhoneID=+43660123"]);
      modem.call = undefined;
      modem.device.send("\r\nNO CARRIER\r\n");
      assert.deepEqual(await taken(phone, 1), ["idleState"]);
      phone.feed("action", '@PHONE:SMS:0660 1,"Grüße"');
      await eventually(() => modem.sent, ["06601 Grüße"]);
    }),
    t.test("It tells who rings, answers, and hangs up in the way that the modem knows", async () => {
      await using modem = await startModem();
      modem.refuses = /CHUP|COLP/;
      await using phone = await attach(modem);
      modem.call = { state: 4, number: "0660123" };
      modem.device.send("\r\nRING\r\n\r\nRING\r\n");
      assert.deepEqual(await taken(phone, 2), ["ringState", "RemotePhoneID=0660123"]);
      assert.deepEqual(await taken(phone.fire("AcceptPhoneCall"), 2), ["connectedState", "RemotePhoneID=0660123"]);
      assert.deepEqual(await taken(phone.feed("action", "@PHONE:DROP"), 1), ["idleState"]);
    }),
    t.test("A busy line and a number with a command in it are errors", async () => {
      await using modem = await startModem();
      await using phone = await attach(modem);
      for (const action of ["@PHONE:CALL:000", "@PHONE:CALL:1;\rATD112", "@PHONE:ACCEPT"]) {
        assert.deepEqual(await taken(phone.feed("action", action), 2), ["ErrorNumber=-1", "error"]);
      }
      assert.match(phone.logs.join(), /the modem says BUSY.*not a phone number.*NO CARRIER/);
      assert.deepEqual(modem.commands.filter((command) => command.includes("ATD")), ["ATD000;"]);
    }),
  ]);
});
