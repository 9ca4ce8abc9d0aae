import { BROKER_PROPERTIES, MqttClient, ON_MQTT, QOS_LEVELS } from "../../drivers/mqtt/client.ts";
import type { Qos } from "../../drivers/mqtt/session.ts";
import { checkTopic } from "../../drivers/mqtt/topics.ts";
import { pathKeys } from "../../drivers/network/json_path.ts";
import { definePlugin, double, flag, quoted, Refusal, string, text, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "ablemesh.MqttPublish",
  summary: "Publishes messages to an MQTT topic.",
  details: `With the jsonPath \`state\`, the text ON is published as \`{"state":"ON"}\`.

An action string names its own topic, so that one component serves a whole board: \`@MQTT:home/hall/light/set,ON\`.`,
  ...ON_MQTT,
  acts: true,
  inputs: {
    text: string("Text to publish"),
    number: double("A number to publish"),
    action: string("A command such as @MQTT:topic,message. Other text is ignored"),
  },
  listeners: { publish: "Publishes the message property" },
  properties: {
    ...BROKER_PROPERTIES,
    topic: text("", "The topic, such as home/kitchen/light/set", { check: (topic) => topic && checkTopic(topic) }),
    message: text("ON", "What the publish event sends"),
    jsonPath: text("", "Wraps each value in JSON under these keys, such as state or color.hue", { check: pathKeys }),
    qos: whole(1, "How sure the delivery is", { choices: QOS_LEVELS }),
    retain: flag(false, "The broker keeps the message for later subscribers. For states, never for commands"),
  },
  create(context) {
    const { properties } = context;
    const mqtt = new MqttClient(context);
    const { complaints } = mqtt.line;
    const publish = (topic: string, payload: string): void =>
      mqtt.publish(topic, payload, properties.qos as Qos, properties.retain);

    function publishValue(value: string | number): void {
      if (typeof value === "number" && !Number.isFinite(value)) throw new Refusal(`${value} cannot be published.`);
      const keys = pathKeys(properties.jsonPath);
      const wrapped = keys.reduceRight((inner: unknown, key) => ({ [key]: inner }), value);
      publish(properties.topic, keys.length > 0 ? JSON.stringify(wrapped) : String(value));
    }

    function act(action: string): void {
      const [, topic, payload] = /^@MQTT:([^,]*),(.*)$/s.exec(action) ?? [];
      if (topic === undefined) throw new Refusal(`${quoted(action)} is incomplete. Write it like @MQTT:topic,message.`);
      publish(topic.trim(), payload!.trim());
    }

    const take = (value: string | number): void => complaints.attempt(() => publishValue(value));
    return {
      start: () => mqtt.open(),
      changed: (property) => property in BROKER_PROPERTIES && mqtt.open(),
      release: () => mqtt.line.release(),
      stop: () => mqtt.close(),
      inputs: {
        text: take,
        number: take,
        action: (action) => action.startsWith("@MQTT:") && complaints.attempt(() => act(action)),
      },
      listeners: { publish: () => take(properties.message) },
    };
  },
});
