/** UDP sockets, for the links of a `Line`. */
import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { keeping, Link } from "../link/link.ts";
import type { Closable } from "../reconnect.ts";
import { doorkeeper } from "./doorkeeper.ts";
import { cannotListen, listeningAt, listenOn } from "./endpoint.ts";

type Receiver = (datagram: Uint8Array) => unknown;

/**
 * Listens on loopback unless the host says otherwise. `prepare` runs before each opening, and may load a decoder.
 * What it gives is guarded, and gets the datagrams of the machines that are let in.
 */
export function udpListener(
  context: Services,
  port: number | string,
  prepare: () => Receiver | Promise<Receiver>,
): Link<Closable> {
  const endpoint = listenOn(context.host, port);
  const admits = doorkeeper(context);
  return new Link(keeping(listeningAt(endpoint), async (drop, over) => {
    const receive = await prepare();
    const socket = socketFor(endpoint.host).on("error", () => drop(cannotListen(endpoint)));
    socket.on(
      "message",
      context.guard((datagram: Uint8Array, { address }: { address: string }) => {
        if (admits(address) && !over.aborted) return receive(datagram);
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

export function socketFor(address: string): Socket {
  return createSocket(isIPv6(address) ? "udp6" : "udp4");
}

export function closed(socket: Socket): Promise<void> {
  return new Promise((resolve) => socket.close(() => resolve()));
}
