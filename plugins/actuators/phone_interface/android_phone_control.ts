import { onSimulated } from "../../drivers/link/line.ts";
import { peerLink, peerProperties, type Peers } from "../../drivers/network/tcp_links.ts";
import { AndroidPhone } from "../../drivers/phone/android.ts";
import { DEFAULT_NUMBER, PHONE_ACTIONS, PHONE_PORTS, phoneControl } from "../../drivers/phone/control.ts";
import { definePlugin } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.AndroidPhoneControl",
  category: "Phone Interface",
  summary: "Makes and takes calls, and sends and receives SMS, through the AsTeRICS app on an Android phone.",
  details: PHONE_ACTIONS,
  ...onSimulated("the AsTeRICS phone server app"),
  ...PHONE_PORTS,
  properties: { ...peerProperties(21111), ...DEFAULT_NUMBER },
  create: (context) =>
    phoneControl<Peers<AndroidPhone>>(context, {
      link: (events) => peerLink(context, "the phone", 1, (wire) => new AndroidPhone(wire, events)),
      phoneOf: ({ all: [phone] }) => phone,
      affects: ["connectionType", "IP", "port"],
    }),
});
