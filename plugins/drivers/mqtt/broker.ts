/** An MQTT broker and login, which every component in this process reaches through the same connection. */
import { messageOf } from "../../../models/refusal.ts";
import { Link, redialling } from "../link/link.ts";
import { LoopBreaker } from "../link/loop_breaker.ts";
import { endpointText } from "../network/endpoint.ts";
import type { BrokerAccount, Message, Qos, Session } from "./session.ts";
import { matches } from "./topics.ts";

export interface Subscriber {
  filter: string;
  qos: Qos;
  receive(message: Message): void;
  /** The broker has answered. The reason for a refusal continues a sentence after "because". */
  answered(refusal?: string): void;
}

const brokers = new Map<string, Broker>();

export function brokerFor(account: BrokerAccount): Broker {
  const key = JSON.stringify(account);
  return brokers.get(key) ?? brokers.set(key, new Broker(account)).get(key)!;
}

export class Broker {
  readonly link: Link<Session>;
  readonly peer: string;
  readonly loops: LoopBreaker = new LoopBreaker((topic) => this.link.outbox.count(({ kind }) => kind === topic) > 0);
  /** The same at each reconnect, so that the broker ends our dead connection and its will comes before "online". */
  readonly #clientId = `ablemesh${crypto.getRandomValues(new Uint8Array(7)).toHex()}`;
  /** Says "offline" if this process or its network dies. */
  readonly willTopic = `ablemesh/connections/${this.#clientId}`;
  readonly #filters = new Map<string, { id: number; subscribers: Set<Subscriber> }>();
  #lastId = 0;

  constructor(account: BrokerAccount) {
    const peer = this.peer = `the MQTT broker at ${endpointText(account)}`;
    this.link = new Link(redialling(peer, async (drop, over) => {
      const { Session } = await import("./session.ts");
      const onMessage = (message: Message): void => this.#deliver(message);
      const { willTopic } = this;
      return await Session.open({ account, peer, clientId: this.#clientId, willTopic, onMessage, drop, over });
    }));
  }

  /** Call it after each connect. The broker then sends its retained messages again, to all who share the filter. */
  subscribe(session: Session, subscriber: Subscriber): void {
    const shared = this.#filters.get(subscriber.filter) ?? { id: ++this.#lastId, subscribers: new Set() };
    this.#filters.set(subscriber.filter, shared);
    shared.subscribers.add(subscriber);
    const qos = Math.max(...[...shared.subscribers].map(({ qos }) => qos)) as Qos;
    session.subscribe(subscriber.filter, qos, shared.id).then(
      () => subscriber.answered(),
      (error) => this.link.outbox.connection === session && subscriber.answered(messageOf(error)),
    );
  }

  unsubscribe(subscriber: Subscriber): void {
    const shared = this.#filters.get(subscriber.filter);
    if (!shared?.subscribers.delete(subscriber) || shared.subscribers.size > 0) return;
    this.#filters.delete(subscriber.filter);
    this.link.outbox.connection?.unsubscribe(subscriber.filter);
  }

  #deliver(message: Message): void {
    this.loops.receive(message.topic, () => {
      for (const [filter, { id, subscribers }] of [...this.#filters]) {
        if (!(message.subscriptionIds?.includes(id) ?? matches(filter, message.topic))) continue;
        for (const subscriber of [...subscribers]) subscriber.receive(message);
      }
    });
  }
}
