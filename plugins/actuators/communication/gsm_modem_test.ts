import assert from "node:assert/strict";
import { test } from "node:test";
import { Deliver, parse, type Submit } from "node-pdu";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { bench } from "../../sdk/bench.ts";
import GsmModem from "./gsm_modem.ts";

/** A modem whose SIM card has the PIN 1234. */
async function startModem() {
  const device = await serialDevice();
  const modem = { commands: [] as string[], sent: [] as string[], sim: new Map<string, string>(), unlocked: false };
  let [input, echo, expected] = ["", true, 0];
  function answer(command: string): string {
    const [name, value = ""] = command.split("=");
    modem.commands.push(command);
    if (name === "ATE0") echo = false;
    if (name === "AT+CPIN?") return `+CPIN: ${modem.unlocked ? "READY" : "SIM PIN"}\r\n\r\nOK\r\n`;
    if (name === "AT+CPIN" && value !== '"1234"') return "+CME ERROR: 16\r\n";
    if (name === "AT+CPIN") modem.unlocked = true;
    if (name === "AT+CMGS") return (expected = Number(value), "> ");
    if (name === "AT+CMGR") return `+CMGR: 0,,24\r\n${modem.sim.get(value)}\r\n\r\nOK\r\n`;
    if (name === "AT+CMGD") modem.sim.delete(value);
    return "OK\r\n";
  }
  function submit(hex: string): string {
    const pdu = parse(hex) as Submit;
    const fits = hex.length === expected * 2 + 2 && pdu.address.phone !== "000";
    expected = 0;
    if (fits) modem.sent.push(`${pdu.address.phone} ${pdu.data.getText()}`);
    return fits ? "+CMGS: 1\r\n\r\nOK\r\n" : "+CMS ERROR: 500\r\n";
  }
  device.onData = (bytes) => {
    if (echo) device.send(bytes);
    for (const letter of String.fromCharCode(...bytes)) {
      if (letter !== (expected ? "\x1a" : "\r")) input = letter === "\x1b" ? "" : input + letter;
      else [input] = ["", device.send(`\r\n${expected ? submit(input) : answer(input)}`)];
    }
  };
  const deliver = (pdu: string, index: number) => {
    modem.sim.set(String(index), pdu);
    device.send(`\r\n+CMTI: "SM",${index}\r\n`);
  };
  return Object.assign(modem, { device, deliver, [Symbol.asyncDispose]: () => device[Symbol.asyncDispose]() });
}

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
