import assert from "node:assert/strict";
import { test } from "node:test";
import { cimModule } from "../../../tests/fixtures/cim.ts";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { bench } from "../../sdk/bench.ts";
import ComPort from "./com_port.ts";
import SerialPort from "./serial_port.ts";

test("ComPort exchanges lines, offers its ports, and frees the port while it is disabled", async () => {
  await using device = await serialDevice({ name: "COM4" });
  await using port = await benchWith(device, ComPort);
  port.feed("send", "Grüße");
  device.send("one\n\ntwö\nunfinished");
  await eventually(() => [port.outputs("received"), device.text], [["one", "", "twö"], "Grüße\n"]);
  assert.equal((await port.instance.choices("ComPort"))[0], "COM4");
  port.fire("disablePlugin").feed("send", "lost");
  await (await benchWith(device, ComPort)).stop();
  await port.fire("enablePlugin").until(() => port.status.message.startsWith("Connected"));
  port.set("SendDataType", 0).feed("send", "end");
  await eventually(() => device.text, "Grüße\nend");
});

test("A changed port name takes effect while it runs", async () => {
  await using device = await serialDevice({ name: "COM7" });
  await using port = bench(ComPort, {}, { settings: device.settings });
  await port.until(() => port.status.level === "waiting");
  assert.equal(port.lost, false);
  await port.set("ComPort", "COM7").until(() => port.status.level === "ok");
  await device.unplug();
  await port.until(() => port.lost);
});

test("What a device drives is let go when its port is changed, and a port that is switched off blocks nothing", async () => {
  await using device = await serialDevice({ name: "COM4" });
  await using port = await benchWith(device, ComPort);
  assert.equal(port.set("ComPort", "COM9").lost, true);
  await port.set("ComPort", "COM4").until(() => !port.lost);
  await device.unplug();
  await port.until(() => port.lost);
  assert.equal(port.fire("disablePlugin").lost, false);
});

test("SerialPort ends texts as it is told, and collects bytes", async () => {
  await using device = await serialDevice({ name: "COM4" });
  const properties = { sendStringTerminator: "zero(0)", receiveStringTerminator: "cr+lf", sendBytesBufferSize: 2 };
  await using port = await benchWith(device, SerialPort, properties);
  port.feed("send", "a").feed("sendBytes", -1, 2, 3);
  device.send("ok\r\n");
  await eventually(() => [port.outputs("received"), device.received], [["ok"], [97, 0, 255, 2]]);
  port.set("receiveStringTerminator", 0).set("sendStringTerminator", 0).take();
  device.send([0xe4]);
  await port.until(() => port.sent.length);
  assert.deepEqual(port.take(), ["receivedBytes=-28", "received=ä"]);
});

test("SerialPort finds its port by the type of the module on it", async () => {
  await using module = await cimModule(0xa401);
  await using other = bench(SerialPort, { cimId: "0xa001" }, { settings: module.settings });
  await other.until(() => other.sent.length);
  assert.deepEqual(other.feed("send", "x").take(), ["opPortStatus=NEW_PORT_RESCAN", "opPortStatus=IN_PORT_RESCAN"]);
  await other.stop();
  await using port = await benchWith(module, SerialPort, { cimId: "0xA401" });
  await port.feed("send", "AT ID").until(() => module.text.endsWith("AT ID"));
});
