/** The NATS client's socket handling, mended for silent links and for speed. It rests on the pinned client's insides. */
import { type ConnectionOptions, type Deferred, deferred, type NatsConnection, type ServerInfo } from "nats";
import { NatsConnectionImpl, setTransportFactory } from "nats/lib/src/nats-base-client.js";
import { NodeTransport } from "nats/lib/src/node_transport.js";
import { createConnection, type Socket } from "node:net";
import type { TLSSocket } from "node:tls";

type Address = { hostname: string; port: number };

const READ_BYTES = 64 * 1024;
const UNHEEDED = deferred<void>();

class AbruptTransport extends NodeTransport {
  #dialled: Socket | undefined;
  #readsDirectly: Address | undefined;

  /** As the client's own, but the socket is at hand while it is still connecting. */
  override dial(address: Address, direct = !this.options.tls): Promise<Socket> {
    this.#readsDirectly = direct ? address : undefined;
    return new Promise((resolve, reject) => {
      const buffer = new Uint8Array(direct ? READ_BYTES : 0);
      const callback = (length: number): true => (this.#receive(socket, buffer.slice(0, length)), true);
      // The stream's own buffering would add a seventh to a sample's latency.
      const options = { host: address.hostname, port: address.port, ...direct && { onread: { buffer, callback } } };
      const socket: Socket = this.#dialled = createConnection(options, () => resolve(socket));
      socket.setNoDelay(true).on("error", reject);
    });
  }

  /** A socket that is read directly does not wait for a listener, so the greeting may have come already. */
  override peekInfo(): Promise<ServerInfo> {
    const info = super.peekInfo();
    for (const frame of this.yields.splice(0)) this.#receive(this.socket, frame);
    return info;
  }

  /** TLS cannot take over a socket that is read directly, so a broker that asks for it unexpectedly is dialled anew. */
  override async startTLS(): Promise<TLSSocket> {
    if (this.#readsDirectly) {
      this.socket.on("error", () => {}).destroy();
      this.yields.length = 0;
      this.socket = await this.dial(this.#readsDirectly, false);
      await this.peekInfo();
    }
    return super.startTLS();
  }

  /** The client's own is an emulated generator, whose extra promises delay every sample. */
  override iterate(): AsyncIterableIterator<Uint8Array> {
    const next = (resolve: (result: IteratorResult<Uint8Array>) => void): void => {
      const value = this.yields.shift();
      if (value) resolve({ value });
      else if (this.done) resolve({ value, done: true });
      // The client resolves this with each frame, and does nothing else with it.
      else this.signal = { resolve: () => (this.signal = UNHEEDED, next(resolve)) } as Deferred<void>;
    };
    const iterator = { next: () => new Promise(next), [Symbol.asyncIterator]: () => iterator };
    return iterator;
  }

  /** Without the client's promise for each write. A failure shows as the socket's end. */
  override send(frame: Uint8Array): void {
    if (this.socket?.writable) this.socket.write(frame);
  }

  /** The client would first wait for its last bytes to leave. On a dead link, or with TLS, that never ends. */
  override disconnect(): void {
    this.close();
  }

  /** The client leaves an attempt that timed out open, and nothing listening for the error of a pending write. */
  override close(error?: Error): Promise<void> {
    const sockets = [this.socket, this.#dialled];
    const closing = super.close(error);
    for (const socket of sockets) socket?.on("error", () => {}).destroy();
    return closing;
  }

  #receive(socket: Socket, frame: Uint8Array): void {
    if (!socket.emit("data", frame)) this.yields.push(frame);
  }
}

export function connect(options: ConnectionOptions): Promise<NatsConnection> {
  setTransportFactory({ factory: () => new AbruptTransport() });
  return NatsConnectionImpl.connect(options);
}
