import assert from "node:assert/strict";
import { connect, createServer } from "node:net";
import { test } from "node:test";
import { makeCertificates } from "../../../tests/fixtures/certificate.ts";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { startMosquitto } from "../../../tests/fixtures/mosquitto.ts";
import { testInNamespace } from "../../../tests/fixtures/namespace.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { bench } from "../../sdk/bench.ts";
import Subscribe from "../../sensors/home_control/mqtt_subscribe.ts";
import Publish from "./mqtt_publish.ts";

test("Values, events and action strings reach mosquitto_sub in order, at each QoS, on one connection", async () => {
  await using broker = await startMosquitto();
  const settings = { mqttBroker: broker.url };
  const lamp = await connected(Publish, { topic: "lamp/set", qos: 0 }, { settings });
  const json = await connected(Publish, { broker: broker.url, topic: "j", jsonPath: "a.b", qos: 2, retain: true });
  lamp.fire("publish").feed("number", 21.5, NaN).feed(
    "action",
    "@KNX:x",
    "@MQTT: tür/set ,a,b",
    "@MQTT:a/#,1",
    "@MQTT:a",
  );
  json.feed("text", 'say "hi"').feed("number", 5);
  await eventually(() => broker.messages, [
    "lamp/set ON",
    "lamp/set 21.5",
    "tür/set a,b",
    'j {"a":{"b":"say \\"hi\\""}}',
    'j {"a":{"b":5}}',
  ]);
  assert.match(lamp.logs.join("\n"), /^NaN cannot.*\n.*only a subscription.*\n.*incomplete[^\n]*$/);
  assert.equal(await broker.retained("j"), '{"a":{"b":5}}');
  const burst = Array.from({ length: 500 }, (_, index) => index);
  lamp.set("qos", 1).feed("number", ...burst);
  await eventually(() => broker.messages.slice(5), burst.map((value) => `lamp/set ${value}`));
  await Promise.all([lamp.stop(), json.stop()]);
  await eventually(() => broker.connections, { made: 1, open: 0 });
});

test("A retained message updates state and fires nothing unless asked, and is not repeated for others", async () => {
  await using broker = await startMosquitto();
  await broker.publish("home/hall/light", '{"state":"ON"}', "-r");
  const properties = { broker: broker.url, topic: "home/+/light", jsonPath: "$.state" };
  const state = ["topic=home/hall/light", "text=ON", "number=1"];
  await using first = await connected(Subscribe, properties);
  assert.deepEqual(await taken(first, 3), state);
  await using eager = await connected(Subscribe, { ...properties, retainedFires: true });
  assert.deepEqual(await taken(eager, 5), [...state, "received", "on"]);
  await using all = await connected(Subscribe, { broker: broker.url, topic: "home/#" });
  await taken(all, 2);
  await eager.stop();
  for (const message of ['{"battery":5}', "broken", '{"state":"OFF"}']) {
    await broker.publish("home/bath/light", message);
  }
  await broker.publish("home/end", "3,5");
  await all.until(() => all.outputs("number").includes(3.5));
  assert.equal(all.outputs("text").length, 4);
  assert.deepEqual(first.take(), ["topic=home/bath/light", "text=OFF", "number=0", "received", "off"]);
  assert.match(first.logs.join(), /"broken" is not JSON/);
});

test("TLS and a login work, each fault is named, and the password is never shown", async () => {
  using data = temporaryFolder({ acl: "user anna\ntopic readwrite mine/#\n" });
  await makeCertificates(data.path);
  await runProgram("mosquitto_passwd", ["-b", "-c", "users", "anna", "s3cret!"], { cwd: data.path });
  const port = freePort();
  const files = { certfile: "cert.pem", keyfile: "key.pem", password_file: "users", acl_file: "acl" };
  const config = Object.entries(files).map(([key, name]) => `${key} ${data.path}/${name}`).join("\n");
  await using broker = await startMosquitto(`listener ${port} 127.0.0.1\n${config}`);
  const good = { broker: `mqtts://localhost:${port}`, username: "anna", password: "${secret:MQTT}", caFile: "ca.pem" };
  const options = { data: data.path, secrets: { MQTT: "s3cret!" }, realTime: true };
  await using secure = await connected(Publish, { ...good, topic: "mine/lamp" }, options);
  secure.feed("action", "@MQTT:theirs,ON").fire("publish");
  await eventually(() => broker.messages, ["mine/lamp ON"]);
  assert.match(secure.logs.join(), /"theirs" failed, because the broker refused it/);
  for (
    const [change, message] of [
      [{ password: "s3cret?" }, /login was refused/],
      [{ password: "${secret:OTHER}" }, /Set ABLEMESH_SECRET_OTHER/],
      [{ caFile: "" }, /certificate .* is not trusted/],
      [{ broker: `mqtts://127.0.0.1:${port}` }, /certificate .* is not trusted/],
      [{ caFile: "acl" }, /not a certificate/],
      [{ broker: "" }, /No MQTT broker is set/],
    ] as const
  ) {
    await using faulty = bench(Publish, { ...good, ...change }, options);
    await faulty.until(() => faulty.status.level !== "ok");
    assert.match(faulty.status.message, message);
    assert.doesNotMatch(faulty.status.message + faulty.logs, /s3cret/);
  }
  assert.throws(
    () => bench(Publish, { broker: "mqtt://anna:s3cret@localhost" }),
    (error) => !/s3cret/.test(`${error}`),
  );
  assert.throws(() => bench(Subscribe, { topic: "a/#/b" }), /not a topic filter/);
});

test("A broker that knows only MQTT 3.1.1 is served too", async () => {
  await using broker = await startMosquitto();
  const port = freePort();
  await using _old = createServer((client) =>
    client.on("error", () => {}).once("data", (hello: Uint8Array) => {
      if (hello[new TextDecoder("latin1").decode(hello).indexOf("MQTT") + 4] === 5) {
        return client.end(Uint8Array.of(0x20, 2, 0, 1));
      }
      const upstream = connect(broker.port, "127.0.0.1").on("error", () => {});
      upstream.write(hello);
      client.pipe(upstream).pipe(client);
    })
  ).listen(port, "127.0.0.1");
  await broker.publish("a/b/c", "no", "-r");
  await broker.publish("a/b", "yes", "-r");
  await using subscriber = await connected(Subscribe, { broker: `127.0.0.1:${port}`, topic: "a/+" });
  assert.deepEqual(await taken(subscriber, 2), ["topic=a/b", "text=yes"]);
});

test("A subscription wired back to its own topic is cut and reported", async () => {
  await using broker = await startMosquitto();
  await using subscriber = await connected(Subscribe, { broker: broker.url, topic: "echo" });
  await using publisher = await connected(Publish, { broker: broker.url, topic: "echo" });
  await publisher.fire("publish").until(() => {
    if (subscriber.take().length > 0) publisher.fire("publish");
    return /feedback loop on "echo" was cut/.test(publisher.status.message);
  });
  assert.ok(broker.messages.length < 30);
});

testInNamespace(
  import.meta,
  "An MQTT command written into a dead network is not delivered when that returns",
  async () => {
    await using broker = await startMosquitto();
    await using door = await connected(Publish, { broker: broker.url, topic: "door", qos: 0 });
    // Only the component's present connection is cut.
    const [, port] = /127.0.0.1:(\d+) +127.0.0.1:\d+ +users:\(\("deno"/.exec(
      (await runProgram("ss", ["-tnp"])).stdout,
    )!;
    const rules = async (...lines: string[]) => {
      for (const line of lines) assert.equal((await runProgram("ip", ["rule", ...line.split(" ")])).code, 0, line);
    };
    await rules(
      "add pref 20 lookup local",
      "del pref 0",
      ...["sport", "dport"].map((end) => `add pref 10 ipproto tcp ${end} ${port} blackhole`),
    );
    await isUp(await isDown(door.feed("text", "open")));
    assert.equal((await runProgram("ss", ["-tnpH", "sport", port!])).stdout, "", "The system still holds the command");
    await rules("del pref 10", "del pref 10");
    door.feed("text", "lock");
    await eventually(() => broker.messages.filter((message) => message.startsWith("door")), ["door lock"]);
  },
);
