import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { startWebService } from "../../../tests/fixtures/web_service.ts";
import type { Bench } from "../../sdk/bench.ts";
import HueSensor from "../../sensors/home_control/philips_hue_sensor.ts";
import Hue from "./philips_hue.ts";

const KEY = "s3cret-key";
const secrets = { hue: KEY };

function startBridge() {
  const light = { state: { on: false, bri: 1 } };
  const sensor = { state: { buttonevent: 1002, presence: false, lastupdated: "1" }, config: { battery: 100 } };
  const error = (type: number, description: string) => Response.json([{ error: { type, address: "/", description } }]);
  const service = startWebService(({ method, path, body }) => {
    if (!path.startsWith(`/api/${KEY}/`)) return error(1, "unauthorized user");
    if (method === "PUT" && !body.startsWith("{")) return error(2, "body contains invalid json");
    if (method === "PUT" && path.endsWith("/lights/2/state")) Object.assign(light.state, JSON.parse(body));
    if (method === "PUT") return Response.json([{ success: {} }]);
    const resource = path.endsWith("/lights/2") ? light : path.endsWith("/sensors/11") ? sensor : undefined;
    return resource ? Response.json(resource) : error(3, "resource not available");
  });
  const properties = { ip: `127.0.0.1:${service.port}`, apiKey: "${secret:hue}", updateRate: 100 };
  return Object.assign(service, { light, sensor, properties });
}

/** The events up to the next change of state. */
async function change(component: Bench) {
  await component.until(() => component.triggers().includes("statusChanged"));
  return component.take().filter((sent) => sent !== "tick" && !sent.startsWith("currentState"));
}

test("PhilipsHue sets and follows a light, and names a wrong command, key or target", async () => {
  await using bridge = startBridge();
  await using hue = await connected(Hue, bridge.properties, { secrets });
  assert.deepEqual(await change(hue), ["statusChanged"]);
  assert.deepEqual(await change(hue.fire("lightOn")), ["statusChanged", "turnedOn"]);
  bridge.light.state.on = false;
  assert.deepEqual(await change(hue), ["statusChanged", "turnedOff"]);
  hue.fire("allLightsBriFull").feed("cmd", "dim");
  await hue.until(() => /invalid json/.test(hue.outputs("cmdResponse").join()));
  assert.match(hue.logs.join(), /refused "dim": body contains invalid json/);

  await bridge.stop();
  (await isDown(hue)).fire("lightRed").release();
  bridge.start();
  (await isUp(hue)).fire("lightBriLow");
  await eventually(() => bridge.writes.map((write) => write.replace(`PUT /api/${KEY}`, "")), [
    '/lights/2/state {"on":true}',
    '/groups/0/action {"bri":254}',
    "/lights/2/state dim",
    '/lights/2/state {"bri":25}',
  ]);

  assert.match(hue.set("target", "/lights/2/../../config").status.message, /is not a target/);
  await hue.set("target", "/lights/9").until(() => /has no "\/lights\/9"/.test(hue.status.message));
  await hue.set("apiKey", "a/b?c").until(() => /does not know the apiKey/.test(hue.status.message));
  assert.equal(bridge.seen.at(-1)!.path, "/api/a%2Fb%3Fc/lights/9");
  assert.doesNotMatch(hue.logs.join(), /s3cret/);
});

test("PhilipsHueSensor raises each press once, and none that is old", async () => {
  await using bridge = startBridge();
  const { state, config } = bridge.sensor;
  await using sensor = await connected(HueSensor, bridge.properties, { secrets });
  assert.deepEqual(await change(sensor), ["statusChanged"]);
  state.lastupdated = "2";
  assert.deepEqual(await change(sensor), ["dimmerButtonOn", "statusChanged"]);
  config.battery = 99;
  assert.deepEqual(await change(sensor), ["statusChanged"]);
  state.presence = true;
  assert.deepEqual(await change(sensor), ["motionDetected", "statusChanged"]);

  sensor.pause();
  state.buttonevent = 2002;
  assert.deepEqual(await change(sensor.resume()), ["statusChanged"]);
  await bridge.stop();
  await isDown(sensor);
  state.buttonevent = 4002;
  bridge.start();
  assert.deepEqual(await change(sensor), ["statusChanged"]);
});
