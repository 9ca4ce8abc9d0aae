import type { Subscription } from "nats";
import type { Broker } from "../../../broker/connection.ts";
import { subjects } from "../../../broker/subjects.ts";
import { Refusal } from "../../../models/refusal.ts";
import type { Node } from "../engine/node.ts";

const MOST_BYTES = 900 * 1024;

type Reader = { node: Node; receive(bytes: Uint8Array): void };

/** The byte streams of a part. The broker does not echo, so readers in this process are called directly. */
export class Streams {
  readonly #open = new Map<string, { readers: Set<Reader>; subscription: Subscription }>();

  constructor(private readonly broker: Broker, private readonly slot: string) {}

  send(node: Node, name: string, bytes: Uint8Array): void {
    if (bytes.length > MOST_BYTES) throw new Refusal(`A message on the stream ${name} is larger than 900 kB.`);
    const subject = this.#subject(node, name);
    if (this.broker.connected) this.broker.nats.publish(subject, bytes);
    for (const reader of this.#open.get(subject)?.readers ?? []) if (reader.node !== node) reader.receive(bytes);
  }

  /** Returns the function that ends the subscription. */
  read(node: Node, name: string, receive: Reader["receive"]): () => void {
    const subject = this.#subject(node, name);
    const { readers, subscription } = this.#open.getOrInsertComputed(subject, () => ({
      readers: new Set<Reader>(),
      subscription: this.broker.nats.subscribe(subject, {
        callback: (error, message) => error || readers.forEach((reader) => reader.receive(message.data)),
      }),
    }));
    const reader = { node, receive };
    readers.add(reader);
    return () => {
      if (!readers.delete(reader) || readers.size > 0) return;
      subscription.unsubscribe();
      this.#open.delete(subject);
    };
  }

  #subject({ plan }: Node, name: string): string {
    return subjects.stream(this.slot, plan.owner ?? plan.id, name);
  }
}
