/** TCP connections that leave nothing behind to be delivered late. */
import { connect, type Socket } from "node:net";
import type { Endpoint } from "./endpoint.ts";

const CONNECT_MS = 4000;

/** Rejects if the server does not accept in time, or the signal aborts first. The caller ends the socket. */
export function dial({ host, port }: Endpoint, signal: AbortSignal): Promise<Socket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const socket = connect({ host, port, autoSelectFamily: true });
    const giveUp = (): void => void socket.destroy();
    const timer = setTimeout(giveUp, CONNECT_MS);
    const settled = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
    };
    signal.addEventListener("abort", giveUp);
    socket.on("error", reject).once("close", () => {
      settled();
      reject(new Error("The server did not accept."));
    }).once("connect", () => {
      settled();
      resolve(tuned(socket));
    });
  });
}

/** Sends each command at once, and notices an idle peer that has vanished. Errors show as `close`. */
export function tuned(socket: Socket): Socket {
  return socket.setNoDelay(true).setKeepAlive(true, 3000).on("error", () => {});
}

/**
 * Ends a connection whose peer has gone silent. After an ordinary close the system would go on offering what is
 * unsent for minutes, and deliver it when the network returns. A reset throws it away.
 */
export function abandon(socket: Socket): void {
  if (!socket.destroyed) socket.resetAndDestroy();
}

/** Ends a working connection after what was written. */
export function hangUp(socket: Socket): Promise<void> {
  return new Promise((resolve) => {
    if (socket.destroyed) return resolve();
    const timer = setTimeout(() => abandon(socket), 500);
    socket.once("close", () => {
      clearTimeout(timer);
      resolve();
    }).resume().end();
  });
}
