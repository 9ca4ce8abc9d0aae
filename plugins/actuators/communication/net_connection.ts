import { Line, onSimulated } from "../../drivers/link/line.ts";
import { MAX_TEXT_LENGTH, type NetMessage, NetPeer } from "../../drivers/network/net_connection.ts";
import { peerLink, peerProperties, type Peers } from "../../drivers/network/tcp_links.ts";
import { definePlugin, double, flag, integer, numbered, numbers, string } from "../../sdk/mod.ts";

const MAX_SESSIONS = 10;

export default definePlugin({
  id: "asterics.NetConnection",
  category: "Communication",
  summary: "Exchanges numbers, text and events with another model or program over TCP.",
  details: "What goes into a numbered input here comes out of the output with that number on the other side.",
  ...onSimulated("the original's end of the connection, and against itself"),
  acts: true,
  inputs: {
    ...numbered("integerInputPort", 1, 5, (n) => integer(`A whole number to send on port ${n}`)),
    ...numbered("doubleInputPort", 1, 5, (n) => double(`A number to send on port ${n}`)),
    ...numbered("stringInputPort", 1, 5, (n) => string(`Up to ${MAX_TEXT_LENGTH} characters to send on port ${n}`)),
  },
  outputs: {
    ...numbered("integerOutputPort", 1, 5, (n) => integer(`A whole number that came on port ${n}`)),
    ...numbered("doubleOutputPort", 1, 5, (n) => double(`A number that came on port ${n}`)),
    ...numbered("stringOutputPort", 1, 5, (n) => string(`Text that came on port ${n}`)),
  },
  listeners: numbered("inputEvent", 1, 10, (n) => `Sends event ${n}`),
  triggers: numbered("outputEvent", 1, 10, (n) => `Event ${n} has come`),
  properties: {
    ...peerProperties(21112),
    multisession: flag(false, `Lets a server take up to ${MAX_SESSIONS} clients, and send to them all`),
  },
  create(context) {
    const { properties, send, raise } = context;
    const line = new Line<Peers<NetPeer>>(context);

    const receive = line.hearing((message: NetMessage) => {
      const [event, port] = [numbers(1, 10)[message.port - 1], numbers(1, 5)[message.port - 1]];
      if (message.kind === "event" && event) raise[`outputEvent${event}`]();
      else if (message.kind === "event" || !port) {
        line.complaints.say(`There is no ${message.kind} port ${message.port}.`);
      } else if (message.kind === "string") send[`stringOutputPort${port}`](message.value);
      else send[`${message.kind}OutputPort${port}`](message.value);
    });

    function open(): void {
      const maxPeers = properties.multisession ? MAX_SESSIONS : 1;
      line.open(() => peerLink(context, "the other side", maxPeers, (wire) => new NetPeer(wire, receive)));
    }

    function post(message: NetMessage): void {
      if (message.kind === "string" && message.value.length > MAX_TEXT_LENGTH) {
        line.complaints.say(`A text on port ${message.port} was cut to ${MAX_TEXT_LENGTH} characters.`);
      }
      line.send("A message", ({ all }) => all.forEach((peer) => peer.send(message)));
    }

    return {
      ...line.handlers(open, Object.keys(properties)),
      inputs: {
        ...numbered("integerInputPort", 1, 5, (port) => (value: number) => post({ kind: "integer", port, value })),
        ...numbered("doubleInputPort", 1, 5, (port) => (value: number) => post({ kind: "double", port, value })),
        ...numbered("stringInputPort", 1, 5, (port) => (value: string) => post({ kind: "string", port, value })),
      },
      listeners: numbered("inputEvent", 1, 10, (port) => () => post({ kind: "event", port })),
    };
  },
});
