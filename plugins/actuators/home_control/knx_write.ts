import { KnxClient } from "../../drivers/knx/client.ts";
import { addressProperty, GATEWAY, knxChoices, ON_KNX, typeFor, typeProperty } from "../../drivers/knx/properties.ts";
import { definePlugin, double, Refusal, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "ablemesh.KnxWrite",
  summary: "Writes values to one KNX group address.",
  details: "A dimmer or blind that was told to move (type 3) is stopped when the model pauses or stops.",
  ...ON_KNX,
  acts: true,
  inputs: {
    number: double("A number to write"),
    text: string("A value to write, such as on, 21.5 or increase 1"),
  },
  listeners: { send: "Writes the value property" },
  properties: {
    gateway: GATEWAY,
    address: addressProperty("", "The group address"),
    type: typeProperty("The datapoint type. Empty: the one from ETS"),
    value: text("on", "What send writes"),
  },
  create(context) {
    const { properties } = context;
    const knx = new KnxClient(context);
    const open = (): void => knx.open({ gateway: properties.gateway });
    const write = (value: string | number): void =>
      knx.line.complaints.attempt(() => {
        const type = typeFor(properties.type, properties.address);
        if (!type) throw new Refusal("Nothing was sent, because no type is set. Choose the one that ETS shows.");
        knx.write(properties.address, type, value);
      });
    return {
      start: open,
      changed: open,
      release: () => knx.release(),
      stop: () => knx.close(),
      choices: knxChoices(context, ["address"], ["type"]),
      inputs: { number: write, text: write },
      listeners: { send: () => write(properties.value) },
    };
  },
});
