import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { readEndpoint } from "../../drivers/network/endpoint.ts";
import { type OscSender, oscSender } from "../../drivers/osc/sockets.ts";
import { definePlugin, double, numbered, string, text, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.OscOutClient",
  category: "Communication",
  summary: "Sends four signals and a text as Open Sound Control messages over UDP.",
  details: "A value on any of CH1 to CH4 sends the latest values of all four, as floats in one message.",
  ...ON_NETWORK,
  acts: true,
  inputs: {
    ...numbered("CH", 1, 4, (n) => double(`Argument ${n - 1} of the message to AddressCh1`)),
    StringIN: string("Text to send to AddressStringCh"),
  },
  triggers: { TriggerOne: "Never raised" },
  properties: {
    Port: whole(57111, "The receiver's UDP port", { whenMissing: 57110 }),
    PeerAddress: text("127.0.0.1", "The receiver's host name or IP address"),
    AddressCh1: text("/channel1", "The OSC address for the four signals"),
    AddressStringCh: text("/AddressStringCh", "The OSC address for the text"),
  },
  create(context) {
    const { properties } = context;
    const line = new Line<OscSender>(context);
    const latest = [0, 0, 0, 0];
    const open = (): void => line.open(() => oscSender(readEndpoint(properties.PeerAddress, properties.Port)));
    const post = (address: string, args: (number | string)[]): void =>
      line.send("An OSC message", (sender) => sender.send([{ address, args }]));
    return {
      ...line.handlers(open, ["Port", "PeerAddress"]),
      inputs: {
        ...numbered("CH", 1, 4, (n) => (value: number) => {
          latest[n - 1] = value;
          post(properties.AddressCh1, [...latest]);
        }),
        StringIN: (text) => post(properties.AddressStringCh, [text]),
      },
    };
  },
});
