import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { knxGateway } from "../../../tests/fixtures/knx_gateway.ts";
import { startKnxd } from "../../../tests/fixtures/knxd.ts";
import { testInNamespace } from "../../../tests/fixtures/namespace.ts";
import { bench } from "../../sdk/bench.ts";
import KnxRead from "../../sensors/home_control/knx_read.ts";
import Knx from "./knx.ts";
import KnxSwitch from "./knx_switch.ts";
import KnxWrite from "./knx_write.ts";

testInNamespace(import.meta, "Knx writes to and hears from knxd", async () => {
  await using knxd = await startKnxd();
  await using knx = await connected(Knx, {
    KNXNetIP: knxd.address,
    DPTEvent2: "Switch[off,on] (1.001)",
    dataValue2: "on",
    groupAddressSlider1: "1/1/100",
    DPTSlider1: "Scaling[0,100] (5.001)",
    groupAddressTrigger2: "2/0/1",
    groupAddressOutput3: "2/0/1",
    DPTOutput3: "9.001",
  });
  knx.fire("send2").fire("send3").feed("slider1", 50, 0).feed("slider2", 3);
  knx.feed("actionString", "@KNX:10/3/0,9.002,+1", "@MOUSE:x", "@KNX:1/1/4#boolean#0", "@KNX:1/1/104#int#250");
  knx.feed("actionString", "@KNX: 1/1/5 3.007 increase 1", "@KNX:1/1/6, 16.000, a,b#c").pause();
  await eventually(() => knxd.writes, [
    "1/0/0=01",
    "1/1/0=00",
    "1/1/100=80",
    "1/1/100=00",
    "1/1/1=03",
    "10/3/0=00 64",
    "1/1/4=00",
    "1/1/104=FA",
    "1/1/5=09",
    "1/1/6=61 2C 62 23 63 00 00 00 00 00 00 00 00 00",
    "1/1/5=00",
  ]);
  knx.resume();
  await knxd.write("2/0/1", "0c", "33");
  assert.deepEqual(await taken(knx, 2), ["event_out_2", "data3=21.5 °C"]);
  assert.deepEqual(knx.logs, []);
});

// Each waits for timeouts of the protocol, so they run side by side.
test("KNX through a gateway that misbehaves", { concurrency: true }, async (t) => {
  await Promise.all([
    t.test("Components share the only tunnel through NAT, hear each other, and free it when they stop", async () => {
      await using gateway = await knxGateway();
      gateway.natted = true;
      const settings = { knxGateway: gateway.address };
      const knx = await connected(Knx, { NAT: false, groupAddressOutput1: "1/0/0" }, { settings });
      const reader = await connected(KnxRead, { address: "1/0/0", readOnConnect: false }, { settings });
      knx.fire("send2");
      assert.deepEqual(await taken(reader, 4), ["text=1", "number=1", "written", "on"]);
      assert.deepEqual(knx.take(), []);
      await reader.stop();
      await knx.fire("send1").stop();
      assert.deepEqual([gateway.telegrams, gateway.opened, gateway.tunnels.size], [["1/0/0=1", "1/0/0=0"], 1, 0]);
      await (await isUp(bench(Knx, {}, { settings, realTime: true }))).stop();
    }),

    t.test("A full gateway is named, and an old one is told our address", async () => {
      await using gateway = await knxGateway();
      Object.assign(gateway, { needsAddress: true, slots: 0 });
      await using knx = bench(Knx, { KNXNetIP: gateway.address, NAT: false }, { realTime: true });
      await knx.until(() => /All tunnels .* in use. Close ETS/.test(knx.status.message));
      gateway.slots = 1;
      (await isUp(knx)).fire("send2");
      await eventually(() => gateway.telegrams, ["1/0/0=1"]);
    }),

    t.test("A burst arrives whole, once and in order, though frames are lost", async () => {
      await using gateway = await knxGateway();
      gateway.loseEvery = 70;
      await using writer = await connected(KnxWrite, { gateway: gateway.address, address: "1/2/3", type: "5.010" });
      const values = Array.from({ length: 100 }, (_, index) => index + 16);
      writer.feed("number", ...values);
      await eventually(() => gateway.telegrams, values.map((value) => `1/2/3=0x${value.toString(16)}`));
    }),

    t.test("A signal far too fast for the bus skips to its newest value, and says so", async () => {
      await using gateway = await knxGateway();
      await using writer = await connected(KnxWrite, { gateway: gateway.address, address: "1/2/3", type: "7.001" });
      writer.feed("number", ...Array.from({ length: 256 }, (_, index) => index));
      await eventually(() => gateway.telegrams.at(-1), "1/2/3=0x00ff");
      assert.match(writer.logs.join(), /faster than the bus carries them/);
    }),

    t.test("A command from an outage is never sent, and the next one is", async () => {
      await using gateway = await knxGateway();
      await using door = await connected(KnxWrite, { gateway: gateway.address, address: "1/2/3", type: "1.001" });
      gateway.silent = true;
      (await isDown(door.fire("send"))).fire("send").fire("send");
      await door.until(() => /discarded, because there is no connection/.test(door.logs.join()));
      assert.match(door.logs[0]!, /The write to 1\/2\/3 failed, because the gateway did not acknowledge/);
      gateway.tunnels.clear();
      gateway.silent = false;
      await isUp(door);
      door.feed("text", "off");
      await eventually(() => gateway.telegrams, ["1/2/3=0"]);
    }),

    t.test("A command that a gateway missed by restarting just before is sent through the new tunnel", async () => {
      await using gateway = await knxGateway();
      await using door = await connected(KnxWrite, { gateway: gateway.address, address: "1/2/3", type: "1.001" });
      gateway.tunnels.clear();
      door.fire("send");
      await eventually(() => gateway.telegrams, ["1/2/3=1"]);
    }),

    t.test("An output wired back to an input is cut and reported", async () => {
      await using gateway = await knxGateway();
      gateway.onTelegram = (telegram) => gateway.put(telegram.replace("1/1/1", "1/1/2"));
      await using knx = await connected(Knx, { KNXNetIP: gateway.address, groupAddressOutput1: "1/1/2" });
      knx.feed("slider1", 5);
      await knx.until(() => {
        for (const _ of knx.take()) knx.feed("slider1", 5);
        return knx.status.level === "warning";
      });
      assert.match(knx.status.message, /feedback loop on 1\/1\/1 was cut/);
      assert.ok(gateway.telegrams.length < 30);
    }),

    t.test("KnxSwitch asks for the state, follows the wall switch, and toggles from there", async () => {
      await using gateway = await knxGateway();
      gateway.onTelegram = (telegram) => telegram === "1/4/1 read" && gateway.put("1/4/1=1", { response: true });
      await using light = await connected(KnxSwitch, {
        gateway: gateway.address,
        address: "1/0/1",
        statusAddress: "1/4/1",
      });
      assert.deepEqual(await taken(light, 2), ["isOn=true", "text=on"]);
      gateway.put("1/4/1=0", { twice: true });
      gateway.put("1/4/1=0x1234");
      await light.until(() => /2 bytes does not fit/.test(light.logs.join()));
      assert.deepEqual(light.take(), ["isOn=false", "text=off", "turnedOff"]);
      light.fire("toggle").fire("toggle");
      await eventually(() => gateway.telegrams, ["1/4/1 read", "1/0/1=1", "1/0/1=0"]);
    }),

    t.test("An answer updates the outputs that asked for it, and raises nothing", async () => {
      await using gateway = await knxGateway();
      gateway.onTelegram = () => gateway.put("1/1/1=0x80", { response: true });
      await using knx = await connected(Knx, { KNXNetIP: gateway.address, DPTOutput2: "5.001" });
      await using reader = await connected(KnxRead, { gateway: gateway.address, address: "1/1/1 - Lamp (DPT 5.001)" });
      assert.deepEqual(await taken(reader, 2), ["text=50 %", "number=50"]);
      assert.deepEqual(await taken(knx.fire("read2"), 1), ["data2=50 %"]);
    }),
  ]);
});

test("Bad commands are named, and with no gateway nothing is contacted", async () => {
  await using knx = bench(Knx);
  knx.feed("actionString", "@KNX:1/1/1", "@KNX:1/1/999,1.001,on", "@KNX:1/1/1,1.001,maybe", "@KNX:1/1/1,99.001,1");
  assert.match(
    knx.logs.join("\n"),
    /incomplete.*\n.*not a KNX group address.*\n.*Use off or on.*\n.*not a known KNX type/,
  );
  assert.match(knx.status.message, /No KNX gateway is set/);
  assert.throws(() => bench(Knx, { groupAddress1: "1.1.1" }), /groupAddress1: "1.1.1" is not a KNX group address/);
});

test("The editor is offered the addresses of every ETS export, and told of a file that is none", async () => {
  using data = temporaryFolder({
    "data/knx/flat.csv": '"Hall";"9/0/1";"DPST-1-1"',
    "data/knx/home.knxproj": "PK\x03\x04",
  });
  const knx = bench(Knx, {}, { data: data.path, start: false });
  assert.ok((await knx.instance.choices("groupAddressSlider3")).includes("9/0/1 - Hall (DPT 1.001)"));
  assert.ok((await knx.instance.choices("DPTEvent1")).includes("Switch[off,on] (1.001)"));
  assert.match(knx.logs.join(), /home.knxproj: This is an ETS project/);
});
