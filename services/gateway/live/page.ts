/** One browser's WebSocket. */
import { type GatewayMessage, type PageMessage, pageMessage } from "../../../broker/live_messages.ts";
import { SenderClock } from "../../../broker/sender_clock.ts";
import { MISSED_BEATS } from "../../../broker/service_protocol.ts";
import { readStreamFrame } from "../../../models/stream_frame.ts";
import { STALE_MS } from "../../../plugins/sdk/timeline.ts";

/** A page with more than this on its way is behind. It gets the latest of each thing once it has caught up. */
const BEHIND_BYTES = 128 * 1024;
const RETRY_MS = 50;
const MOST_STREAMS = 64;
/** In beats. Browsers slow the timers of a hidden tab down to one a minute. */
const GONE_AFTER = 120;

export interface PageEvents {
  /** It wants other things than before. */
  wishesChanged(page: Page): void;
  gesture(component: string, gesture: unknown, late: boolean): void;
  stream(component: string, name: string, bytes: Uint8Array): void;
  closed(page: Page): void;
}

export class Page {
  views = false;
  samples = false;
  /** By `streamKey`. */
  readonly streams = new Map<string, { component: string; name: string }>();
  readonly #clock = new SenderClock();
  readonly #wills = new Map<string, unknown>();
  readonly #owed = new Map<string, string>();
  #retry: ReturnType<typeof setTimeout> | undefined;
  #missed = 0;

  /** Only an operator is told of properties and samples. */
  constructor(private readonly socket: WebSocket, readonly isOperator: boolean, private readonly on: PageEvents) {
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }) => {
      try {
        if (typeof data === "string") this.#receive(pageMessage.parse(JSON.parse(data)));
        else this.#receiveStream(data);
      } catch {
        this.close(4400, "The message is not valid.");
      }
    };
    socket.onclose = () => this.close();
  }

  /** A page that is behind misses the message, unless it has a `key`: of those, it is owed the latest. */
  send(message: string | Uint8Array, key?: string): void {
    if (this.socket.readyState !== WebSocket.OPEN) return;
    if (key !== undefined) this.#owed.delete(key);
    if (this.socket.bufferedAmount <= BEHIND_BYTES) return this.socket.send(message as string);
    if (key === undefined) return;
    this.#owed.set(key, message as string);
    this.#retry ??= setTimeout(() => {
      this.#retry = undefined;
      for (const [key, message] of [...this.#owed]) this.send(message, key);
    }, RETRY_MS);
  }

  tell(message: GatewayMessage): void {
    this.send(JSON.stringify(message), message.type);
  }

  /** To be called with every beat. */
  tick(): void {
    if (++this.#missed > MISSED_BEATS) this.#carryOutWills();
    if (this.#missed > GONE_AFTER) this.close();
  }

  /** It is gone at once, whether or not the browser answers. */
  close(code?: number, reason?: string): void {
    if (!this.socket.onclose) return;
    this.socket.onclose = this.socket.onmessage = null;
    this.socket.close(code, reason);
    clearTimeout(this.#retry);
    this.#carryOutWills();
    this.on.closed(this);
  }

  #receive(message: PageMessage): void {
    this.#missed = 0;
    switch (message.type) {
      case "ping":
        this.#clock.lateness(message.at);
        return this.tell({ type: "pong" });
      case "gesture":
        return this.on.gesture(message.component, message.gesture, this.#clock.lateness(message.at) > STALE_MS);
      case "will":
        if (message.gesture === undefined) this.#wills.delete(message.component);
        else if (this.#wills.size < 1000) this.#wills.set(message.component, message.gesture);
        return;
      case "stream": {
        const { component, name } = message;
        if (!message.on) this.streams.delete(streamKey(component, name));
        else if (this.streams.size < MOST_STREAMS) this.streams.set(streamKey(component, name), { component, name });
        return this.on.wishesChanged(this);
      }
      case "watch":
        [this.views, this.samples] = [message.views, message.samples && this.isOperator];
        return this.on.wishesChanged(this);
    }
  }

  #receiveStream(frame: ArrayBuffer): void {
    const { component, name, bytes } = readStreamFrame(frame);
    this.on.stream(component, name, bytes);
  }

  #carryOutWills(): void {
    for (const [component, gesture] of this.#wills) this.on.gesture(component, gesture, false);
    this.#wills.clear();
  }
}

function streamKey(component: string, name: string): string {
  return JSON.stringify({ component, name });
}
