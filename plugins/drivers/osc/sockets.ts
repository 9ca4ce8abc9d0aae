/** OSC over UDP, as links for a `Line`: `line.open(() => oscListener(context, port, receive))`. */
import { createSocket, type Socket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { Complaints } from "../link/complaints.ts";
import { keeping, Link } from "../link/link.ts";
import { doorkeeper } from "../network/doorkeeper.ts";
import { cannotListen, type Endpoint, endpointText, listeningAt, listenOn } from "../network/endpoint.ts";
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
  const endpoint = listenOn(context.host, port);
  const admits = doorkeeper(context);
  const complaints = new Complaints(context);
  return new Link(keeping(listeningAt(endpoint), async (drop, over) => {
    const { decodeOsc } = await import("./codec.ts");
    const socket = socketFor(endpoint.host).on("error", () => drop(cannotListen(endpoint)));
    socket.on(
      "message",
      context.guard((bytes: Uint8Array, { address }: { address: string }) => {
        if (!admits(address)) return;
        const messages = complaints.attempt(() => decodeOsc(bytes));
        if (messages && !over.aborted) return receive(messages);
      }),
    );
    try {
      await once(socket.bind(endpoint.port, endpoint.host), "listening");
    } catch {
      await closed(socket);
      throw new Refusal(cannotListen(endpoint));
    }
    return { close: () => closed(socket) };
  }));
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

function socketFor(address: string): Socket {
  return createSocket(isIPv6(address) ? "udp6" : "udp4");
}

function closed(socket: Socket): Promise<void> {
  return new Promise((resolve) => socket.close(() => resolve()));
}
