/** The NATS client's socket handling, mended for silent links and for speed. It rests on the pinned client's insides. */
import { type ConnectionOptions, deferred, type NatsConnection } from "nats";
import { NatsConnectionImpl, setTransportFactory } from "nats/lib/src/nats-base-client.js";
import { NodeTransport } from "nats/lib/src/node_transport.js";
import { createConnection, type Socket } from "node:net";

class AbruptTransport extends NodeTransport {
  #dialled: Socket | undefined;

  /** As the client's own, but the socket is at hand while it is still connecting. */
  override dial({ hostname, port }: { hostname: string; port: number }): Promise<Socket> {
    return new Promise((resolve, reject) => {
      const socket = this.#dialled = createConnection(port, hostname, () => resolve(socket));
      socket.setNoDelay(true).on("error", reject);
    });
  }

  /** The client's own is an emulated generator, whose extra promises delay every sample. */
  override async *iterate(): AsyncIterableIterator<Uint8Array> {
    do {
      if (this.yields.length === 0) await this.signal;
      this.signal = deferred();
      for (const frame of this.yields.splice(0)) yield frame;
    } while (!this.done);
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
}

export function connect(options: ConnectionOptions): Promise<NatsConnection> {
  setTransportFactory({ factory: () => new AbruptTransport() });
  return NatsConnectionImpl.connect(options);
}
