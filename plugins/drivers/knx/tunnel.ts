/**
 * One KNXnet/IP tunnel over UDP. The session is ours and not knxultimate's client, which waits two seconds before it
 * connects, takes minutes to notice a loss, and does not say which of the writes in its queue were sent.
 */
import { createSocket, type Socket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { EventEmitter, once } from "node:events";
import { Refusal } from "../../../models/refusal.ts";
import { unreachable } from "../link/link.ts";
import { SEND_AGAIN } from "../link/outbox.ts";
import { type Endpoint, isLoopback } from "../network/endpoint.ts";
import { wait } from "../wait.ts";
import { type Frame, frames, readFrame, SERVICE, type Telegram } from "./frames.ts";

/** The standard's time for an acknowledgement, after which a request is repeated once. */
const ANSWER_MS = 1000;
const HEARTBEAT_MS = 2000;
/** A twisted-pair line carries about 50 telegrams a second. */
const GAP_MS = 25;
const NO_MORE_CONNECTIONS = [0x24, 0x25];
const UNKNOWN_CHANNEL = 0x21;

export interface TunnelOptions {
  gateway: Endpoint;
  /** For messages. */
  peer: string;
  /** Our own address to name in frames, for a gateway that cannot answer to a frame's sender. Empty: find one. */
  localAddress?: string;
  onTelegram(telegram: Telegram): void;
  drop(reason: string): void;
  /** Aborts when the tunnel is lost or no longer wanted. */
  over: AbortSignal;
}

export class Tunnel {
  readonly #socket: Socket = createSocket("udp4");
  readonly #frames = new EventEmitter<{ frame: [Frame] }>();
  #control: Endpoint;
  #data: Endpoint;
  #local?: Endpoint;
  #channel?: number;
  #sent = 0;
  #received = -1;
  #lastSentAt = 0;
  #confirms = false;
  #closed = false;
  /** The gateway has said that this tunnel does not exist, as it does after a restart. */
  #forgotten = false;

  private constructor(private readonly options: TunnelOptions) {
    this.#control = this.#data = options.gateway;
    this.#socket.on("error", () => this.#lose()).on("message", (bytes, from) => {
      const frame = [this.#control.host, this.#data.host].includes(from.address) && readFrame(bytes);
      if (frame) this.#receive(frame);
    });
  }

  static async open(options: TunnelOptions): Promise<Tunnel> {
    const tunnel = new Tunnel(options);
    try {
      await tunnel.#connect();
    } catch (error) {
      await tunnel.close();
      throw error instanceof Refusal ? error : new Refusal(unreachable(options.peer));
    }
    void tunnel.#beat();
    return tunnel;
  }

  /** One call at a time. Resolves when the telegram is on the bus. */
  async send(telegram: Telegram): Promise<typeof SEND_AGAIN | undefined> {
    const { over } = this.options;
    const early = this.#lastSentAt + GAP_MS - performance.now();
    if (early > 0) await wait(early, over);
    if (over.aborted) return SEND_AGAIN;
    const [channel, sequence] = [this.#channel!, this.#sent++ & 255];
    const isAck = (frame: Frame): boolean => frame.service === SERVICE.tunnelAck && frame.sequence === sequence;
    let confirmed: boolean | undefined;
    const note = (frame: Frame): void => void (confirmed ??= frame.confirmed);
    this.#frames.on("frame", note);
    try {
      for (let attempt = 0; attempt < 2 && !over.aborted; attempt++) {
        this.#lastSentAt = performance.now();
        this.#post(frames.telegram(channel, sequence, telegram), this.#data);
        const ack = await this.#next(isAck, over);
        if (ack?.status !== 0 && confirmed === undefined) {
          this.#post(frames.state(channel, this.#local));
          continue;
        }
        // The confirmation comes when the bus has carried the telegram, so a busy bus slows us down.
        if (this.#confirms && confirmed === undefined) await this.#next(() => confirmed !== undefined, over);
        if (confirmed === false) throw new Refusal("no device on the bus took it. Check the group address.");
        return;
      }
    } finally {
      this.#frames.off("frame", note);
    }
    this.#lose();
    if (this.#forgotten) return SEND_AGAIN;
    throw new Refusal("the gateway did not acknowledge it. It is not sent again.");
  }

  /** Frees the gateway's slot. */
  async close(): Promise<void> {
    if (this.#channel !== undefined && !this.#forgotten) {
      this.#post(frames.disconnect(this.#channel, this.#local));
      await this.#next(({ service }) => service === SERVICE.disconnectResponse, undefined, 300);
    }
    this.#closed = true;
    await new Promise<void>((resolve) => this.#socket.close(resolve));
  }

  async #connect(): Promise<void> {
    const { gateway, localAddress, peer, over } = this.options;
    const { address } = await lookup(gateway.host, { family: 4 });
    this.#control = this.#data = { host: address, port: gateway.port };
    await once(this.#socket.bind(0, isLoopback(address) ? "127.0.0.1" : "0.0.0.0"), "listening");
    over.throwIfAborted();
    if (localAddress !== undefined) {
      this.#local = { host: ownAddress(localAddress, address), port: this.#socket.address().port };
    }
    this.#post(frames.connect(this.#local));
    // Not cut short when the model stops: an answer that nobody reads would hold a slot for two minutes.
    const answer = await this.#next(({ service }) => service === SERVICE.connectResponse, undefined, 2 * ANSWER_MS);
    if (!answer) throw new Refusal(unreachable(peer));
    if (NO_MORE_CONNECTIONS.includes(answer.status)) {
      throw new Refusal(`All tunnels of ${peer} are in use. Close ETS or another program that is connected to it.`);
    }
    if (answer.status !== 0) {
      throw new Refusal(`The tunnel was refused by ${peer} (status ${answer.status}). Allow plain tunnelling there.`);
    }
    // Behind NAT, the address that the gateway knows itself by may be of no use to us.
    if (this.#local && answer.dataEndpoint) this.#data = answer.dataEndpoint;
  }

  async #beat(): Promise<void> {
    const { over } = this.options;
    for (let missed = 0; missed < 3;) {
      if (missed === 0) await wait(HEARTBEAT_MS, over);
      if (over.aborted) return;
      this.#post(frames.state(this.#channel!, this.#local));
      const answer = await this.#next(({ service }) => service === SERVICE.stateResponse, over);
      missed = answer?.status === 0 ? 0 : missed + 1;
    }
    this.#lose();
  }

  #receive(frame: Frame): void {
    if (this.#channel === undefined) {
      if (frame.service !== SERVICE.connectResponse) return;
      if (frame.status === 0) this.#channel = frame.channel;
    } else if (frame.service === SERVICE.stateResponse && frame.status === UNKNOWN_CHANNEL) {
      this.#forgotten = true;
      this.#lose();
    } else if (frame.channel !== this.#channel) {
      return;
    } else if (frame.service === SERVICE.disconnectRequest) {
      this.#post(frames.disconnected(frame.channel));
      this.#forgotten = true;
      this.#lose();
    } else if (frame.service === SERVICE.tunnelRequest) {
      this.#post(frames.ack(frame.channel, frame.sequence), this.#data);
      // The gateway repeats a request whose acknowledgement was lost.
      if (frame.sequence === this.#received) return;
      this.#received = frame.sequence;
      this.#confirms ||= frame.confirmed !== undefined;
      if (frame.telegram && !this.options.over.aborted) this.options.onTelegram(frame.telegram);
    }
    this.#frames.emit("frame", frame);
  }

  /** The next frame that matches, or undefined if none comes in time. */
  #next(matches: (frame: Frame) => boolean, signal?: AbortSignal, ms = ANSWER_MS): Promise<Frame | undefined> {
    return new Promise((resolve) => {
      const end = (frame?: Frame): void => {
        clearTimeout(timer);
        this.#frames.off("frame", check);
        signal?.removeEventListener("abort", giveUp);
        resolve(frame);
      };
      const check = (frame: Frame): void => matches(frame) ? end(frame) : undefined;
      const giveUp = (): void => end();
      const timer = setTimeout(giveUp, signal?.aborted ? 0 : ms);
      this.#frames.on("frame", check);
      signal?.addEventListener("abort", giveUp);
    });
  }

  /** A failure shows as a missing answer. */
  #post(bytes: Uint8Array, to = this.#control): void {
    if (!this.#closed) this.#socket.send(bytes, to.port, to.host, () => {});
  }

  #lose(): void {
    this.options.drop(unreachable(this.options.peer));
  }
}

/** The preferred address if this machine has it and it can reach the gateway, else the one in the gateway's network. */
function ownAddress(preferred: string, gateway: string): string {
  const bits = (address: string): number => address.split(".").reduce((sum, part) => sum << 8 | Number(part), 0);
  const own = Deno.networkInterfaces()
    .filter(({ family, address }) => family === "IPv4" && isLoopback(address) === isLoopback(gateway));
  const near = own.find(({ address, netmask }) => ((bits(address) ^ bits(gateway)) & bits(netmask)) === 0);
  return (own.find(({ address }) => address === preferred) ?? near ?? own[0])?.address ?? "0.0.0.0";
}
