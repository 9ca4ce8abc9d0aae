import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { bench } from "../../sdk/bench.ts";
import { definePlugin, string, text } from "../../sdk/mod.ts";
import { keepSerialPort, portChoices, type SerialLink } from "./mod.ts";

const Terminal = definePlugin({
  id: "test.Terminal",
  category: "Test",
  summary: "Passes text to and from a port.",
  inputs: { in: string("") },
  outputs: { out: string("") },
  properties: { port: text("COM3", "", { dynamic: true }) },
  create(context) {
    let link: SerialLink;
    return {
      start() {
        link = keepSerialPort(context, {
          port: context.properties.port,
          baudRate: 115200,
          onOpen: () => context.log.info("open"),
          onDown: () => context.log.info("down"),
          onData: (bytes) => context.send.out(new TextDecoder().decode(bytes)),
        });
      },
      stop: () => link.close(),
      inputs: { in: (value) => link.write(value) },
      choices: { port: () => portChoices(context.host) },
    };
  },
});

test("An absent port is waited for, and unplugging it is one change each way", async () => {
  await using device = await serialDevice({ plugged: false });
  await using terminal = bench(Terminal, { port: "com3" }, { settings: device.settings });
  await terminal.until(() => terminal.status.level === "waiting");
  assert.match(terminal.status.message, /No serial port "com3" on host "bench"\. Plug in/);
  for (const word of ["one", "two"]) {
    terminal.feed("in", "stale");
    await device.plug();
    await terminal.until(() => terminal.status.level === "ok");
    device.send(word);
    terminal.feed("in", word);
    await terminal.until(() => terminal.outputs("out").join("").endsWith(word) && device.text.endsWith(word));
    await device.unplug();
    await terminal.until(() => terminal.status.level === "waiting");
  }
  assert.equal(device.text, "onetwo");
  assert.deepEqual(terminal.logs, ["down", "open", "down", "open", "down"]);
});

test("More than the port takes at once arrives whole and in order, and so do the last bytes before a stop", async () => {
  await using device = await serialDevice();
  await using terminal = bench(Terminal, {}, { settings: device.settings });
  await terminal.until(() => terminal.logs.length);
  const lines = Array.from({ length: 20_000 }, (_, n) => `line ${n}\r\n`);
  terminal.feed("in", lines.slice(0, -2).join(""), ...lines.slice(-2));
  await terminal.until(() => device.received.length >= lines.join("").length);
  await terminal.feed("in", "off").stop();
  await terminal.start().until(() => terminal.logs.length > 1 && device.text.endsWith("off"));
  assert.equal(device.text, `${lines.join("")}off`);
  assert.deepEqual(terminal.logs, ["open", "open"]);
});

test("A port that another component has open is reported, and taken when it is free", async () => {
  await using device = await serialDevice();
  await using first = bench(Terminal, {}, { settings: device.settings });
  await first.until(() => first.logs.length);
  await using second = bench(Terminal, {}, { settings: device.settings });
  await second.until(() => /is in use/.test(second.status.message));
  await first.stop();
  await second.until(() => second.status.level === "ok");
});

test("A model cannot open a file, or a terminal that the host has not mapped", async () => {
  await using device = await serialDevice();
  using folder = temporaryFolder({ "notes.txt": "mine" });
  for (const port of [device.path, `${folder.path}/notes.txt`]) {
    await using terminal = bench(Terminal, { port });
    await terminal.until(() => terminal.logs.length);
    assert.match(terminal.status.message, /^No serial port/);
  }
});

test("Mapped names are offered as choices, and a malformed map is named", async () => {
  const settings = { serialPorts: "com3 = /dev/serial/by-id/x; COM4=2341:0043" };
  const choices = await bench(Terminal, {}, { settings, start: false }).instance.choices("port");
  assert.deepEqual(choices.slice(0, 2), ["COM3", "COM4"]);
  await using terminal = bench(Terminal, {}, { settings: { serialPorts: "COM3" } });
  await terminal.until(() => /ABLEMESH_SERIAL_PORTS .* has "COM3"\. Write it as/.test(terminal.status.message));
});
