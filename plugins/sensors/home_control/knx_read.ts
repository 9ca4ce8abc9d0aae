import { KnxClient } from "../../drivers/knx/client.ts";
import { untyped } from "../../drivers/knx/datapoints.ts";
import type { Telegram } from "../../drivers/knx/frames.ts";
import { addressProperty, GATEWAY, knxChoices, ON_KNX, typeFor, typeProperty } from "../../drivers/knx/properties.ts";
import { definePlugin, double, flag, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "ablemesh.KnxRead",
  summary: "Follows the value of one KNX group address.",
  details: "The answer to a read updates the outputs and raises no event, so a reconnect never looks like a key press.",
  ...ON_KNX,
  outputs: { text: string("The value with its unit, such as on or 21.5 °C"), number: double("The value as a number") },
  listeners: { read: "Asks for the value" },
  triggers: {
    written: "A value was written to the address",
    on: "A value other than 0 was written",
    off: "The value 0 was written",
  },
  properties: {
    gateway: GATEWAY,
    address: addressProperty("", "The group address"),
    type: typeProperty("The datapoint type. Empty: the one from ETS, or the raw value"),
    readOnConnect: flag(true, "Asks for the value whenever it connects"),
    whenLost: text("", "What the output text gives when there is no connection, such as ?. Empty: nothing"),
  },
  create(context) {
    const { properties, send, raise } = context;
    const knx = new KnxClient(context);
    const read = (): void => knx.line.complaints.attempt(() => knx.read(properties.address));

    function onTelegram({ kind, payload }: Telegram): void {
      const type = typeFor(properties.type, properties.address);
      const reading = type ? type.decode(payload) : untyped(payload);
      if (!reading) return;
      send.text(reading.text);
      if (reading.number !== undefined) send.number(reading.number);
      if (kind !== "write") return;
      raise.written();
      if (reading.number !== undefined) raise[reading.number === 0 ? "off" : "on"]();
    }

    const open = (): void =>
      knx.open({
        gateway: properties.gateway,
        listenTo: [properties.address],
        onTelegram,
        onUp: () => properties.readOnConnect && read(),
        onDown: () => properties.whenLost && send.text(properties.whenLost),
      });
    return {
      start: open,
      changed: open,
      stop: () => knx.close(),
      choices: knxChoices(context, ["address"], ["type"]),
      listeners: { read },
    };
  },
});
