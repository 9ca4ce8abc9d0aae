import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { type Mosquitto, startMosquitto } from "../../../tests/fixtures/mosquitto.ts";
import { until } from "../../../tests/fixtures/until.ts";
import plugins from "./home_assistant.ts";

const [Switch, Button, Event, BinarySensor, Sensor] = plugins;

/** An entity as Home Assistant works it out: from the discovery message alone. */
async function discover(broker: Mosquitto, platform: string) {
  const all = (topic: string) =>
    broker.messages.filter((line) => line.startsWith(`${topic} `)).map((line) => line.slice(topic.length + 1));
  const pattern = new RegExp(`^homeassistant/${platform}/[\\w-]+/[\\w-]+/config (.*)`);
  const config = JSON.parse(await until(() => broker.messages.map((line) => pattern.exec(line)?.[1]).find(Boolean)));
  const available = () => config.availability.every(({ topic }: { topic: string }) => all(topic).at(-1) === "online");
  await until(available);
  return { config, available, states: () => all(config.state_topic) };
}

test("A switch is discovered, turned from both sides, and unavailable in a pause and after a stop", async () => {
  await using broker = await startMosquitto();
  await broker.publish("ablemesh/switch/ablemesh/tufcr_1/set", "ON", "-r");
  await using component = await connected(Switch!, { broker: broker.url, name: "Tür #1" });
  const { config, available, states } = await discover(broker, "switch");
  assert.deepEqual([config.name, config.device.name, config.availability_mode], ["Tür #1", "Ablemesh", "all"]);
  await component.until(() => /old, retained/.test(component.logs.join()));
  await broker.publish(config.command_topic, "ON");
  assert.deepEqual(await taken(component, 3), ["isOn=false", "isOn=true", "turnedOn"]);
  component.fire("toggle").pause();
  await eventually(available, false);
  assert.deepEqual(states(), ["OFF", "ON", "OFF"]);
  component.resume();
  await eventually(available, true);
  await component.stop();
  await eventually(available, false);
  assert.equal(await broker.retained(config.availability[1].topic), "offline");
});

test("After a broker restart an entity is announced again, with its latest state", async () => {
  await using broker = await startMosquitto();
  await using component = await connected(BinarySensor!, { broker: broker.url, deviceClass: "occupancy" });
  await discover(broker, "binary_sensor");
  await broker.stop();
  (await isDown(component)).fire("on");
  await broker.start();
  await isUp(component);
  const { config, states } = await discover(broker, "binary_sensor");
  assert.deepEqual([config.device_class, states()], ["occupancy", ["ON"]]);
});

test("A signal is thinned to its latest value, events are not retained, and a button raises its trigger", async () => {
  await using broker = await startMosquitto();
  await using sensor = await connected(Sensor!, { broker: broker.url, unit: "%", interval: 50 });
  await using event = await connected(Event!, { broker: broker.url });
  await using button = await connected(Button!, { broker: broker.url });
  const [signal, presses] = [await discover(broker, "sensor"), await discover(broker, "event")];
  sensor.feed("value", 1, 2, 3);
  event.fire("press").fire("press");
  await broker.publish((await discover(broker, "button")).config.command_topic, "PRESS");
  await eventually(signal.states, ["1", "3"]);
  await eventually(presses.states, ['{"event_type":"press"}', '{"event_type":"press"}']);
  assert.deepEqual(await taken(button, 1), ["pressed"]);
  assert.equal(signal.config.unit_of_measurement, "%");
  assert.equal(await broker.retained(presses.config.state_topic), "");
});
