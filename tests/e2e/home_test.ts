import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startKnxd } from "../fixtures/knxd.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { startMosquitto } from "../fixtures/mosquitto.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { procFile } from "../fixtures/processes.ts";
import { REFERENCE, referenceModel, withReference } from "../fixtures/reference.ts";
import { startAndroidPhone, startIrTrans } from "../fixtures/tcp_device.ts";
import { until } from "../fixtures/until.ts";

/** The sockets that a process has open. */
function socketsOf(pid: number) {
  const links = [...Deno.readDirSync(`/proc/${pid}/fd`)].map(({ name }) =>
    Deno.readLinkSync(`/proc/${pid}/fd/${name}`)
  );
  const tables = ["tcp", "tcp6", "udp", "udp6"].map((table) => procFile(pid, `net/${table}`)).join("");
  return links.filter((link) => link.startsWith("socket:") && tables.includes(` ${link.slice(8, -1)} `)).sort();
}

testInNamespace(import.meta, "A home is worked from a board", async (t) => {
  await using knxd = await startKnxd();
  await using mosquitto = await startMosquitto();
  await using irTrans = await startIrTrans(21000);
  await using phone = await startAndroidPhone(21111);
  await using mesh = await startMesh({
    env: { ABLEMESH_KNX_GATEWAY: knxd.address, ABLEMESH_MQTT_BROKER: mosquitto.url },
  });
  await using browser = await startBrowser();

  const activate = (file: string, slot: string) => mesh.api("slots/activate", { file, slot }, { timeoutMs: 90_000 });
  await Promise.all([activate("home_knx.acs", "knx"), activate("home_mqtt.acs", "mqtt")]);
  const [knx, mqtt, main] = await Promise.all(
    ["knx", "mqtt", "main"].map((slot) => browser.open(`${mesh.url}/are?slot=${slot}`)),
  );
  const cell = (page: Page | undefined, name: string) => page!.getByRole("button", { name, exact: true });
  const everyStatus = (level: string) =>
    until(async () => {
      const asked = ["knx", "mqtt"].flatMap((slot) => ["Light", "Commands"].map((id) => mesh.statusOf(id, slot)));
      return (await Promise.all(asked)).every((status) => status?.level === level);
    });

  /** The light is switched off in the house, which the board shows, and then on from the board. */
  async function roundTrip() {
    await everyStatus("ok");
    await Promise.all([knxd.write("1/1/1", 0), mosquitto.publish("home/light/state", "OFF", "-r")]);
    await Promise.all([cell(knx, "Light is off").click(), cell(mqtt, "Light is OFF").click()]);
    await eventually(() => [knxd.writes.at(-1), mosquitto.messages.at(-1)], ["1/1/1=01", "home/light/set TOGGLE"]);
    await mosquitto.publish("home/light/state", "ON", "-r");
    await Promise.all([cell(knx, "Light is on").waitFor(), cell(mqtt, "Light is ON").waitFor()]);
  }

  await t.test("A light's telegram reaches knxtool and mosquitto_sub, and their changes show on the board", async () => {
    await roundTrip();
    await knxd.write("1/3/2", "0c", "33");
    await cell(knx, "Heat: 21.5 °C").waitFor();
    const answer = await fetch(`${mesh.url}/api/properties/get?slot=knx&component=Board&property=value2`);
    assert.deepEqual(await answer.json(), { value: "21.5 °C" });
    assert.deepEqual(await accessibilityViolations(knx!), []);
  });

  await t.test("One switch is enough", async () => {
    // The frame stands still, so that the test does not race it.
    await mesh.api("properties/set", { slot: "knx", component: "Board", property: "stepTime", value: "0" });
    for (const framed of [3, 1]) {
      await eventually(() => knx!.locator(".board [aria-current]").count(), framed);
      await knx!.keyboard.press("Space");
    }
    await eventually(() => knxd.writes.at(-1), "1/1/1=00");
  });

  await t.test("Gateway and broker are restarted three times, and the door does not open late", async () => {
    for (let round = 1; round <= 3; round++) {
      await Promise.all([knxd.stop(), mosquitto.stop()]);
      if (round === 1) {
        await Promise.all([knx, mqtt].map((page) => cell(page, "Light is ?").waitFor()));
        await everyStatus("waiting");
        await Promise.all([knx, mqtt].map((page) => cell(page, "Open the door").click()));
        await eventually(
          async () =>
            (await mesh.api("log/list", {})).entries.filter(({ message }) => /was discarded/.test(message)).length,
          2,
        );
      }
      await Promise.all([knxd.start(), mosquitto.start()]);
      await eventually(() => knxTunnels(), round + 1);
      await until(() => mosquitto.connections.open === 1);
      await roundTrip();
      assert.doesNotMatch([...knxd.writes, ...mosquitto.messages].join(), /1\/4\/2|door/);
    }
    for (const slot of ["knx", "mqtt"]) {
      const lines = await logOf(slot);
      assert.deepEqual(
        lines.map((line) => line.split(" ")[0]).join(" "),
        "Connected No Connected No Connected No Connected",
        lines.join("\n"),
      );
    }
  });

  async function logOf(slot: string) {
    const { entries } = await mesh.api("log/list", {});
    return entries.filter((entry) => entry.slot === slot && entry.component === "Light").map(({ message }) => message);
  }
  async function knxTunnels() {
    return (await logOf("knx")).filter((line) => line.startsWith("Connected")).length;
  }

  await t.test("The boards run on while main is redeployed 50 times, and no connection is leaked", async () => {
    const model = sketch({
      components: {
        Lamp: { type: "ablemesh.KnxSwitch", properties: { address: "1/1/9" } },
        Lamps: { type: "ablemesh.MqttSubscribe", properties: { topic: "home/#" } },
        Television: { type: "IrTrans" },
      },
    });
    const runners = () => mesh.runners().filter(({ group }) => ["knx", "mqtt"].includes(group));
    const connections = () => runners().map(({ pid }) => [pid, socketsOf(pid)]);
    const before = connections();
    assert.equal(before.length, 2);
    for (let count = 0; count < 50; count++) await mesh.deploy(model);
    await roundTrip();
    assert.deepEqual([connections(), mosquitto.connections], [before, { made: 1, open: 1 }]);
    await eventually(() => irTrans.sockets.size, 1);
    await mesh.command("stop");
    await eventually(() => irTrans.sockets.size, 0);
  });

  await t.test("The TV remote sends its codes", async () => {
    await activate("tv_remote.acs", "main");
    await cell(main, "5").click();
    await eventually(() => irTrans.commands, ["snd tv,5"]);
  });

  await t.test("The WebSocket is at the original's address", async () => {
    await mesh.deploy(sketch({ components: { Echo: { type: "WebSocket" } }, channels: ["Echo.OutA > Echo.InA"] }));
    await until(async () => (await mesh.statusOf("Echo"))?.message.startsWith("Listening"));
    const socket = new WebSocket("ws://127.0.0.1:8082/ws/astericsData");
    await once(socket, "open");
    socket.send("hello");
    assert.equal((await once(socket, "message"))[0].data, "hello");
    socket.close();
  });

  await t.test("Tutorials 8 and 9 run unchanged", withReference, async () => {
    for (const folder of ["keyboards/homeControl", "keyboards/phoneControl"]) {
      cpSync(join(REFERENCE, "OSKA", folder), join(mesh.data, "oska", folder), { recursive: true });
    }
    await mesh.deploy(referenceModel("tutorial/8_OSKA_InfraredRemote.acs"));
    await cell(main, "increase volume").click();
    await eventually(() => irTrans.commands.slice(1), ["snd asterics,rc_volume_up"]);

    await mesh.deploy(referenceModel("tutorial/9_AndoidPhone_Control.acs"));
    for (const name of ["Call Dad", "Drop Call", "Emergency", "Other Call or Send SMS", "1", "2", "Call"]) {
      await cell(main, name).click();
    }
    await eventually(() => phone.commands, [
      "call +10000000000",
      "drop",
      "sms +10000000000 test Emergency SMS",
      "call 12",
    ]);
  });

  assert.deepEqual(browser.errors, []);
});
