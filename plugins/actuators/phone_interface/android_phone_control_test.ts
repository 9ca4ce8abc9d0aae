import assert from "node:assert/strict";
import { connect } from "node:net";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { startAndroidPhone } from "../../../tests/fixtures/tcp_device.ts";
import { bench } from "../../sdk/bench.ts";
import Android from "./android_phone_control.ts";

test("Action strings and events work the phone, and its calls and messages come back", async () => {
  await using phone = await startAndroidPhone();
  await using android = await connected(Android, { connectionType: "client", port: phone.port, defaultPhoneID: "123" });
  android.feed(
    "action",
    "@PHONE:CALL",
    "@PHONE: call: +43 (0) 1/555-01",
    '@PHONE:SMS:0123,"Grüße, "Anna": 😀"',
    "@MOUSE:action,enable",
    "@PHONE:SET_ID:77",
    '@PHONE:SET_SMS:"later"',
    "@PHONE:SMS",
    "@PHONE:ACCEPT",
    "@PHONE:DROP",
  );
  // A board's event comes before its text, and a switch may bounce.
  android.fire("MakePhoneCall").fire("MakePhoneCall").feed("PhoneID", "88");
  await eventually(() => phone.commands, [
    "call 123",
    "call +43155501",
    'sms 0123 Grüße, "Anna": 😀',
    "sms 77 later",
    "accept",
    "drop",
    "call 88",
  ]);

  phone.report(2, "+431");
  phone.report(1);
  phone.sms("+432", "Hallo ☀");
  assert.deepEqual(await taken(android, 6), [
    "ringState",
    "RemotePhoneID=+431",
    "idleState",
    "RemotePhoneID=+432",
    "ReceivedSMS=Hallo ☀",
    "newSMS",
  ]);

  android.feed("action", "@PHONE:CALL:mum", "@PHONE:dial:1", "@PHONE:CALL:000");
  assert.deepEqual(await taken(android, 6), [-1, -1, 2].flatMap((error) => [`ErrorNumber=${error}`, "error"]));
  assert.match(android.logs.join(), /"mum" is not a phone number.*"DIAL" is not a phone command.*with error 2/);
});

test("As a server it waits for the phone, and a call that was withdrawn meanwhile is never made", async () => {
  await using phone = await startAndroidPhone();
  const port = freePort();
  await using android = bench(Android, { port }, { realTime: true });
  await android.until(() => /Waiting for the phone.* 127.0.0.1:/.test(android.status.message));
  for (const number of ["1", "2"]) {
    android.feed("action", "@PHONE:CALL:999").release();
    assert.deepEqual(android.take(), ["ErrorNumber=-1", "error"]);
    const socket = connect(port, "127.0.0.1");
    phone.serve(socket);
    (await isUp(android)).feed("action", `@PHONE:CALL:${number}`);
    await android.until(() => phone.commands.at(-1) === `call ${number}`);
    socket.end();
    await isDown(android);
  }
  assert.deepEqual(phone.commands, ["call 1", "call 2"]);
});
