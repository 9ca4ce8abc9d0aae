/** OSC over UDP, as links for a `Line`: `line.open(() => oscListener(context, port, receive))`. */
import { lookup } from "node:dns/promises";
import { isIPv6 } from "node:net";
import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { Complaints } from "../link/complaints.ts";
import { keeping, Link } from "../link/link.ts";
import { type Endpoint, endpointText } from "../network/endpoint.ts";
import { closed, socketFor, udpListener } from "../network/udp.ts";
import type { Closable } from "../reconnect.ts";
import type { OscMessage, OutgoingOsc } from "./codec.ts";

export type { OscMessage, OscValue, OutgoingOsc } from "./codec.ts";

export interface OscSender extends Closable {
  /** A list goes as one bundle. */
  send(packet: OutgoingOsc | OutgoingOsc[]): Promise<void>;
}

/** Listens on loopback unless the host says otherwise. `receive` gets the messages of one packet, and is guarded. */
export function oscListener(
  context: Services,
  port: number | string,
  receive: (messages: OscMessage[]) => unknown,
): Link<Closable> {
  const complaints = new Complaints(context);
  return udpListener(context, port, async () => {
    const { decodeOsc } = await import("./codec.ts");
    return (datagram) => {
      const messages = complaints.attempt(() => decodeOsc(datagram));
      return messages && receive(messages);
    };
  });
}

export function oscSender(peer: Endpoint): Link<OscSender> {
  const status = `Sending to ${endpointText(peer)}. OSC does not tell whether anything listens there.`;
  return new Link(keeping(status, async () => {
    const { encodeOsc } = await import("./codec.ts");
    const { address } = await lookup(peer.host, { family: isIPv6(peer.host) ? 6 : 4 }).catch(() => {
      throw new Refusal(`The name ${peer.host} is not known on this network. Check the address.`);
    });
    const socket = socketFor(address).on("error", () => {});
    return {
      send: (packet) =>
        new Promise((resolve, reject) =>
          socket.send(encodeOsc(packet), peer.port, address, (error) => error ? reject(error) : resolve())
        ),
      close: () => closed(socket),
    };
  }));
}
