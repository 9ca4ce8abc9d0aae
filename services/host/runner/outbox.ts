/** Publishes what a part sends, off the hot path. */
import type { Broker } from "../../../broker/connection.ts";
import { encodeSamples, type Envelope } from "../../../broker/samples.ts";
import type { Value } from "../../../models/port_types.ts";
import type { Publish } from "../engine/world.ts";

/** How long samples that only observers want may wait for more. */
const BATCH_MS = 10;
/** Each write to the socket has its cost. After this many in `withinMs`, what follows is gathered for `gatherMs`. */
const FLOOD = { writes: 50, withinMs: 5, gatherMs: 1 };
const MOST_NUMBERS = 8192;
/** In UTF-16 units. With the longest text that may follow, a message stays below the broker's limit. */
const MOST_TEXT = 32 * 1024;

export interface Destination {
  subject: string;
  before?: number;
  /** Takes the number of samples that could not be sent. */
  onDropped(count: number, why: "offline" | "size"): void;
}

interface Message {
  to: Destination;
  envelope: Envelope;
  values: Value[];
  text: number;
}

/** The cascade that is under way. */
interface Cause {
  readonly doubt: number;
  readonly hops: number;
  readonly beganAt: number;
}

export class Outbox {
  #queue: Message[] = [];
  #batches: (() => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #recent = { since: -Infinity, writes: 0 };

  /** `stamp` gives the run, the sender and the clocks. */
  constructor(private readonly broker: Broker, private readonly stamp: () => Envelope) {}

  /**
   * For what another process waits for: it leaves in the order of sending, and but for a flood as soon as the present
   * task ends.
   */
  prompt(to: Destination, cause: Cause): Publish {
    return (value) => {
      const [doubt, hops] = [cause.doubt || undefined, cause.hops || undefined];
      let message = this.#queue.at(-1);
      const joins = message?.to === to && message.envelope.doubt === doubt && message.envelope.hops === hops;
      if (!message || !joins || message.values.length >= MOST_NUMBERS || message.text > MOST_TEXT) {
        if (this.#queue.length >= 1024) this.flush();
        if (this.#queue.length === 0) this.#flushSoon(cause.beganAt);
        // If the process stood still in the middle of a cascade, all that follows from it is as late as its cause.
        const at = Math.round(cause.beganAt);
        message = { to, envelope: { ...this.stamp(), at, doubt, hops, before: to.before }, values: [], text: 0 };
        this.#queue.push(message);
      }
      message.values.push(value);
      if (typeof value === "string") message.text += value.length;
    };
  }

  /** For what only observers want. */
  batched(to: Destination): Publish {
    let values: Value[] = [];
    let text = 0;
    let listed = false;
    const send = (): void => {
      if (values.length > 0) this.#publish(to, { ...this.stamp(), before: to.before }, values);
      values = [];
      text = 0;
    };
    const due = (): void => {
      listed = false;
      send();
    };
    return (value) => {
      if (!listed) {
        listed = true;
        this.#batches.push(due);
        this.#timer ??= setTimeout(() => this.drain(), BATCH_MS);
      }
      if (values.push(value) >= MOST_NUMBERS || (typeof value === "string" && (text += value.length) > MOST_TEXT)) {
        send();
      }
    };
  }

  /** Sends what is prompt. */
  flush(): void {
    const queue = this.#queue;
    this.#queue = [];
    for (const { to, envelope, values } of queue) this.#publish(to, envelope, values);
  }

  /** Sends everything. */
  drain(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.flush();
    for (const due of this.#batches.splice(0)) due();
  }

  #flushSoon(now: number): void {
    if (now - this.#recent.since > FLOOD.withinMs) this.#recent = { since: now, writes: 0 };
    if (++this.#recent.writes > FLOOD.writes) setTimeout(() => this.flush(), FLOOD.gatherMs);
    else queueMicrotask(() => this.flush());
  }

  #publish(to: Destination, envelope: Envelope, values: Value[]): void {
    if (!this.broker.connected) return to.onDropped(values.length, "offline");
    try {
      this.broker.nats.publish(to.subject, encodeSamples(envelope, values));
    } catch {
      to.onDropped(values.length, "size");
    }
  }
}
