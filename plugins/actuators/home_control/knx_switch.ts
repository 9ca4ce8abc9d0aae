import { KnxClient } from "../../drivers/knx/client.ts";
import { type Payload, readDatapoint } from "../../drivers/knx/datapoints.ts";
import { addressProperty, GATEWAY, knxChoices, ON_KNX } from "../../drivers/knx/properties.ts";
import { boolean, definePlugin, string } from "../../sdk/mod.ts";

export default definePlugin({
  id: "ablemesh.KnxSwitch",
  summary: "Switches one KNX light or socket, and follows its state.",
  details: "It asks for the state whenever it connects, so toggle also works after someone has used the wall switch.",
  ...ON_KNX,
  acts: true,
  inputs: { set: boolean("True switches on, false off") },
  outputs: {
    isOn: boolean("The state, whenever it is reported"),
    text: string("on or off, and ? while there is no connection"),
  },
  listeners: {
    on: "Switches on",
    off: "Switches off",
    toggle: "Switches to the other state, or on if it is not known",
  },
  triggers: { turnedOn: "It has gone from off to on", turnedOff: "It has gone from on to off" },
  properties: {
    gateway: GATEWAY,
    address: addressProperty("", "The group address that switches it"),
    statusAddress: addressProperty("", "The group address on which it reports. Empty: the same"),
  },
  create(context) {
    const { properties, send, raise, clock } = context;
    const knx = new KnxClient(context);
    const type = readDatapoint("1.001");
    let isOn: boolean | undefined;
    /** The last command, which a quick second toggle must undo before the state has been reported. */
    let asked: { on: boolean; at: number } | undefined;

    function show(payload: Payload): void {
      const was = isOn;
      isOn = type.decode(payload)!.number === 1;
      if (asked?.on === isOn) asked = undefined;
      send.isOn(isOn);
      send.text(isOn ? "on" : "off");
      if (was === !isOn) raise[isOn ? "turnedOn" : "turnedOff"]();
    }

    function open(): void {
      const watched = properties.statusAddress.trim() || properties.address;
      isOn = asked = undefined;
      knx.open({
        gateway: properties.gateway,
        listenTo: [watched],
        onTelegram: ({ payload }) => show(payload),
        onUp: () => knx.line.complaints.attempt(() => knx.read(watched)),
        onDown(): void {
          isOn = undefined;
          send.text("?");
        },
      });
    }

    function set(on: boolean): void {
      asked = { on, at: clock.now() };
      const onSent = properties.statusAddress.trim() ? undefined : show;
      knx.line.complaints.attempt(() => knx.write(properties.address, type, String(on), onSent));
    }

    return {
      start: open,
      changed: open,
      release: () => knx.release(),
      stop: () => knx.close(),
      choices: knxChoices(context, ["address", "statusAddress"]),
      inputs: { set },
      listeners: {
        on: () => set(true),
        off: () => set(false),
        toggle: () => set(!(asked && (isOn === undefined || clock.now() - asked.at < 1000) ? asked.on : isOn)),
      },
    };
  },
});
