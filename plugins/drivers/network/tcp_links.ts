/** Conversations over TCP, as links for a `Line`. */
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import { choice, type PropertyValues, type Services, text, whole } from "../../sdk/mod.ts";
import type { Conversation, Converse } from "../link/conversation.ts";
import { type Keeper, Link, redialling, unreachable } from "../link/link.ts";
import { keepConnected } from "../reconnect.ts";
import { doorkeeper } from "./doorkeeper.ts";
import { cannotListen, type Endpoint, endpointText, listeningAt, listenOn, readEndpoint } from "./endpoint.ts";
import { abandon, dial, hangUp, tuned } from "./tcp.ts";

/** A peer that leaves this much unread has stopped reading, and would get it all too late. */
const MAX_UNSENT_BYTES = 256 * 1024;

/** The conversations that are open: at least one. */
export interface Peers<C> {
  all: [C, ...C[]];
  close(): unknown;
}

/** `device` is like "the IRTrans". */
export function clientLink<C extends Conversation>(
  device: string,
  endpoint: Endpoint,
  converse: Converse<C>,
): Link<Peers<C>> {
  const peer = `${device} at ${endpointText(endpoint)}`;
  return new Link(redialling(peer, async (drop, over) => {
    const socket = await dial(endpoint, over).catch(() => Promise.reject(new Refusal(unreachable(peer))));
    const conversation = await begin(socket, converse, (reason = unreachable(peer)) => drop(reason), over);
    return { all: [conversation], close: () => hangUp(socket) };
  }));
}

/** For the plugins that can be either end of their connection. */
export function peerProperties(port: number) {
  return {
    connectionType: choice(["server", "client"], "server", "A server waits for the other side. A client calls it"),
    IP: text("localhost", "For a client: the other side's host name or IP address"),
    port: whole(port, "The TCP port"),
  };
}

export function peerLink<C extends Conversation>(
  context: Services & { properties: PropertyValues<ReturnType<typeof peerProperties>> },
  device: string,
  maxPeers: number,
  converse: Converse<C>,
): Link<Peers<C>> {
  const { connectionType, IP, port } = context.properties;
  if (connectionType === "client") return clientLink(device, readEndpoint(IP, port), converse);
  return new Link(serving(listenOn(context.host, port), doorkeeper(context), device, maxPeers, converse));
}

function serving<C extends Conversation>(
  endpoint: Endpoint,
  admits: (address?: string) => boolean,
  device: string,
  maxPeers: number,
  converse: Converse<C>,
): Keeper<Peers<C>> {
  const vacant = `Waiting for ${device} to connect. ${listeningAt(endpoint)}`;
  return ({ up, down }) => {
    const greeted = new Set<C>();
    const report = (): void => {
      const [first, ...others] = greeted;
      const who = others.length > 0 ? `${greeted.size} clients` : device;
      if (first) up({ all: [first, ...others], close() {} }, `Connected to ${who} on port ${endpoint.port}.`);
      else down(vacant);
    };
    const accept = async (socket: Socket, listening: AbortSignal): Promise<void> => {
      const ended = new AbortController();
      const over = AbortSignal.any([listening, ended.signal]);
      const conversation = await begin(tuned(socket), converse, () => ended.abort(), over).catch(() => undefined);
      if (!conversation || over.aborted) return;
      greeted.add(conversation);
      report();
      await once(over, "abort");
      greeted.delete(conversation);
      if (!listening.aborted) report();
    };
    return keepConnected({
      longestWaitMs: 1000,
      async connect(drop, over) {
        const sockets = new Set<Socket>();
        const server = createServer((socket) => {
          if (sockets.size >= maxPeers || !admits(socket.remoteAddress)) return abandon(tuned(socket));
          sockets.add(socket.once("close", () => sockets.delete(socket)));
          void accept(socket, over);
        }).on("error", () => drop(cannotListen(endpoint)));
        await once(server.listen(endpoint.port, endpoint.host), "listening");
        return { close: () => Promise.all([once(server.close(), "close"), ...[...sockets].map(hangUp)]) };
      },
      onUp: report,
      onDown: down,
    });
  };
}

async function begin<C extends Conversation>(
  socket: Socket,
  converse: Converse<C>,
  onDropped: (reason?: string) => void,
  over: AbortSignal,
): Promise<C> {
  const drop = (reason?: string): void => {
    abandon(socket);
    onDropped(reason);
  };
  const write = (data: Uint8Array | string): unknown =>
    socket.writableLength > MAX_UNSENT_BYTES ? drop() : socket.write(data);
  const conversation = converse({ write, drop, over });
  socket.on("data", (bytes: Uint8Array) => over.aborted || conversation.receive(bytes))
    .once("close", () => onDropped());
  try {
    await conversation.greet?.();
    return conversation;
  } catch (error) {
    drop(messageOf(error));
    throw error;
  }
}
