/** A page's connection to one slot. It reconnects by itself, and never queues a gesture for later. */
import { type Signal, signal } from "@preact/signals";
import type { GatewayMessage, PageMessage } from "../../broker/live_messages.ts";
import type { SlotStatus } from "../../broker/schemas.ts";
import { readStreamFrame, writeStreamFrame } from "../../models/stream_frame.ts";
import { api } from "./api.ts";

type Receiver<Type> = (message: Extract<GatewayMessage, { type: Type }>) => void;
type StreamReader = { component: string; name: string; receive: (bytes: Uint8Array<ArrayBuffer>) => void };

const PING_MS = 1000;
const MISSED_PINGS = 5;

export class Live {
  /** Whether the gateway, and the mesh behind it, can be reached. */
  readonly connected: Signal<boolean> = signal(false);
  /** Whether gestures reach the running model, which they do without the orchestrator too. */
  readonly linked: Signal<boolean> = signal(false);
  readonly status: Signal<SlotStatus | undefined> = signal();
  readonly #receivers = new Set<{ type: string; receive: (message: never) => void }>();
  readonly #readers = new Set<StreamReader>();
  readonly #pulse = setInterval(() => this.#ping(), PING_MS);
  #socket: WebSocket | undefined;
  #unanswered = 0;

  /** `views` asks for the widgets' views and cues, `samples` for the activity on every port. */
  constructor(readonly slot: string, private watching: { views: boolean; samples: boolean }) {
    this.#open();
  }

  watch(watching: { views: boolean; samples: boolean }): void {
    this.watching = watching;
    this.#send({ type: "watch", ...watching });
  }

  /** Returns the function that ends the subscription. */
  on<Type extends GatewayMessage["type"]>(type: Type, receive: Receiver<Type>): () => void {
    const receiver = { type, receive };
    this.#receivers.add(receiver);
    return () => this.#receivers.delete(receiver);
  }

  /** Returns false if there is no connection, in which case the gesture is dropped. */
  gesture(component: string, gesture: unknown): boolean {
    return this.#send({ type: "gesture", component, gesture, at: performance.now() });
  }

  /** Names the gesture that the gateway sends once for this page if it closes or falls silent. Undefined for none. */
  will(component: string, gesture: unknown): void {
    this.#send({ type: "will", component, gesture });
  }

  /** Returns the function that ends the subscription. */
  onStream(component: string, name: string, receive: StreamReader["receive"]): () => void {
    const reader = { component, name, receive };
    this.#readers.add(reader);
    this.#send({ type: "stream", component, name, on: true });
    return () => {
      this.#readers.delete(reader);
      if (this.#readersOf(component, name).length === 0) this.#send({ type: "stream", component, name, on: false });
    };
  }

  /** Returns false, and sends nothing, while the connection is down or has not caught up. */
  sendStream(component: string, name: string, bytes: Uint8Array): boolean {
    if (this.#socket?.readyState !== WebSocket.OPEN || this.#socket.bufferedAmount > 64 * 1024) return false;
    this.#socket.send(writeStreamFrame(component, name, bytes));
    return true;
  }

  close(): void {
    clearInterval(this.#pulse);
    this.#drop();
  }

  #open(): void {
    const url = `${location.origin.replace(/^http/, "ws")}/api/live?slot=${encodeURIComponent(this.slot)}`;
    const socket = this.#socket = new WebSocket(url);
    this.#unanswered = 0;
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      this.#ping();
      this.watch(this.watching);
      for (const { component, name } of this.#readers) this.#send({ type: "stream", component, name, on: true });
    };
    socket.onmessage = ({ data }) => {
      this.#unanswered = 0;
      if (typeof data === "string") this.#receive(JSON.parse(data));
      else this.#receiveStream(data);
    };
    socket.onclose = () => {
      this.#drop();
      // A socket does not tell why it was refused. If the sign-in has ended, a request leads to the sign-in page.
      api("slots/status", {}).catch(() => {});
    };
  }

  #drop(): void {
    if (this.#socket) this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket?.close();
    this.#socket = undefined;
    this.connected.value = this.linked.value = false;
  }

  #ping(): void {
    if (++this.#unanswered > MISSED_PINGS) this.#drop();
    if (this.#socket) this.#send({ type: "ping", at: performance.now() });
    else this.#open();
  }

  #send(message: PageMessage): boolean {
    const open = this.#socket?.readyState === WebSocket.OPEN;
    if (open) this.#socket!.send(JSON.stringify(message));
    return open;
  }

  #receive(message: GatewayMessage): void {
    if (message.type === "mesh") [this.linked.value, this.connected.value] = [message.broker, message.reachable];
    if (message.type === "status") this.status.value = message.status;
    for (const { type, receive } of this.#receivers) if (type === message.type) receive(message as never);
  }

  #receiveStream(frame: ArrayBuffer): void {
    const { component, name, bytes } = readStreamFrame(frame);
    for (const reader of this.#readersOf(component, name)) reader.receive(bytes);
  }

  #readersOf(component: string, name: string): StreamReader[] {
    return [...this.#readers].filter((reader) => reader.component === component && reader.name === name);
  }
}
