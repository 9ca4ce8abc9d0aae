import { readNumber } from "../../../models/property_values.ts";
import { BROKER_PROPERTIES, MqttClient, ON_MQTT, QOS_LEVELS } from "../../drivers/mqtt/client.ts";
import type { Qos } from "../../drivers/mqtt/session.ts";
import { checkFilter } from "../../drivers/mqtt/topics.ts";
import { pathKeys, pickJson } from "../../drivers/network/json_path.ts";
import { definePlugin, double, flag, string, text, whole } from "../../sdk/mod.ts";

const STATES = new Map([["on", 1], ["true", 1], ["off", 0], ["false", 0]]);

export default definePlugin({
  id: "ablemesh.MqttSubscribe",
  summary: "Receives the messages of an MQTT topic.",
  details: `In the topic, \`+\` stands for one level and a final \`#\` for any number: \`home/+/temperature\`.

A retained message is the broker's memory of an earlier one. It updates the outputs and raises no event, unless
retainedFires is set. A message that lacks the jsonPath is passed over.`,
  ...ON_MQTT,
  outputs: {
    topic: string("The message's topic, sent first"),
    text: string("The message, or its part at jsonPath"),
    number: double("The same as a number, if it is one. ON and true are 1, OFF and false are 0"),
  },
  triggers: {
    received: "A new message has come",
    on: "A new message was ON, true or a number other than 0",
    off: "A new message was OFF, false or 0",
  },
  properties: {
    ...BROKER_PROPERTIES,
    topic: text("", "The topic, which may hold + and #", { check: (filter) => filter && checkFilter(filter) }),
    jsonPath: text("", "The part of a JSON message to take, such as state or sensors[0].value", { check: pathKeys }),
    qos: whole(1, "How sure the delivery is", { choices: QOS_LEVELS }),
    retainedFires: flag(false, "A retained message also raises the events"),
    whenLost: text("", "What the output text gives when there is no connection, such as ?. Empty: nothing"),
  },
  create(context) {
    const { properties, send, raise } = context;
    const mqtt = new MqttClient(context);

    function receive(topic: string, message: string, retained: boolean): void {
      const text = pickJson(message, properties.jsonPath);
      if (text === undefined) return;
      const number = STATES.get(text.trim().toLowerCase()) ?? readNumber(text);
      send.topic(topic);
      send.text(text);
      if (number !== undefined) send.number(number);
      if (retained && !properties.retainedFires) return;
      raise.received();
      if (number !== undefined) raise[number === 0 ? "off" : "on"]();
    }

    const open = (): Promise<void> =>
      mqtt.open({
        subscription: {
          filter: properties.topic,
          qos: properties.qos as Qos,
          receive,
          forgets: properties.whenLost !== "",
        },
        onDown: () => properties.whenLost && send.text(properties.whenLost),
      });
    return { start: open, changed: (property) => property !== "retainedFires" && open(), stop: () => mqtt.close() };
  },
});
