/** Delivers to a part what comes over the broker: wires from other processes, and input from outside the model. */
import type { Msg, NatsConnection, Subscription } from "nats";
import { encodeControl, failureOf, listen } from "../../../broker/requests.ts";
import { decodeSamples, type Samples } from "../../../broker/samples.ts";
import { gestureMessage, type PartPlan, releaseMessage } from "../../../broker/service_protocol.ts";
import { portOfSubject, subjects, unescapeToken } from "../../../broker/subjects.ts";
import { coerce } from "../../../models/port_types.ts";
import { messageOf } from "../../../models/refusal.ts";
import type { Wire } from "../../../models/wiring.ts";
import { STALE, SURE } from "../engine/dispatch.ts";
import type { Part } from "../engine/part.ts";
import type { Peers } from "./peers.ts";

/** A cause that has crossed the broker this often, round a loop of the model, is not going to end. */
const MOST_HOPS = 200;
/** A loop that branches floods the broker long before that. */
const [MANY_HOPS, MOST_LOOPING_PER_BEAT] = [10, 5000];

export class Inbox {
  readonly #subscriptions: Subscription[] = [];
  readonly #inLoop = new Map<Wire, boolean>();
  #looping = 0;

  /** `onHeard` is told of each component in another runner that has sent something. */
  constructor(
    private readonly nats: NatsConnection,
    private readonly plan: PartPlan,
    private readonly part: Part,
    private readonly peers: Peers,
    private readonly onHeard: (runner: string, component: string) => void,
  ) {
    const { slot } = plan;
    for (const wires of part.routes.incoming()) {
      const { source: { component, port }, type } = wires[0]!;
      const subject = type ? subjects.output(slot, component, port, type) : subjects.trigger(slot, component, port);
      this.#follow(subject, wires);
      for (const wire of wires) this.#follow(subjects.leg(slot, wire.id), [wire]);
    }
    for (const side of ["in", "listener"]) {
      this.#subscribe(`${subjects.model(slot)}.*.${side}.*`, (message) => this.#fed(message));
    }
    this.#subscriptions.push(listen(nats, `${subjects.widgets(slot)}.*.gesture`, gestureMessage, (message, subject) => {
      const component = unescapeToken(subject.split(".")[3]!);
      const stale = peers.isStale(message) || message.late;
      if (part.nodes.has(component)) part.gesture(component, message.gesture, stale ? STALE : SURE);
    }));
    this.#subscriptions.push(listen(nats, subjects.release(slot), releaseMessage, ({ run, components }) => {
      if (run === plan.run) part.release(components);
    }));
  }

  tick(): void {
    this.#looping = 0;
  }

  close(): void {
    for (const subscription of this.#subscriptions) subscription.unsubscribe();
  }

  #subscribe(subject: string, receive: (message: Msg) => void): void {
    const callback = (error: unknown, message: Msg): void => void (error || receive(message));
    this.#subscriptions.push(this.nats.subscribe(subject, { callback }));
  }

  #follow(subject: string, wires: Wire[]): void {
    const { part } = this;
    const { type, source } = wires[0]!;
    const allLinks = wires.map((wire) => part.routes.link(wire)!);
    const { node } = allLinks[0]!.inlet;
    this.#subscribe(subject, ({ data }) => {
      let samples: Samples;
      try {
        samples = decodeSamples(data);
      } catch (error) {
        return node.note("warning", `got a message that it cannot read. ${messageOf(error)}`);
      }
      const { run = this.plan.run, before, hops = 0, values } = samples;
      const links = before === undefined ? allLinks : allLinks.filter((_, index) => wires[index]!.id < before);
      if (run !== this.plan.run || links.length === 0 || part.state === "stopped") return;
      if (hops > MANY_HOPS && this.#isEndless(wires, hops, values.length)) return part.loopCut(node);

      if (samples.from !== undefined) this.onHeard(samples.from, source.component);
      const doubt = this.peers.isStale(samples) ? STALE : samples.doubt ?? SURE;
      for (const sent of values) {
        const value = !type || (type === "double" && typeof sent === "number") ? sent : coerce(sent, type);
        if (value === undefined) node.meaningless(sent);
        else part.receive(links, value, doubt, hops + 1);
      }
    });
  }

  #isEndless(wires: Wire[], hops: number, count: number): boolean {
    const closesLoop = (wire: Wire): boolean =>
      this.part.graph.downstream([wire.target.component]).has(wire.source.component);
    if (!wires.some((wire) => this.#inLoop.getOrInsertComputed(wire, closesLoop))) return false;
    return hops > MOST_HOPS || (this.#looping += count) > MOST_LOOPING_PER_BEAT;
  }

  /** A sender that asks for a reply learns whether its input was taken. */
  #fed(message: Msg): void {
    const { component, side, port } = portOfSubject(message.subject)!;
    const node = this.part.nodes.get(component);
    if (!node) return;
    let reply = {};
    try {
      const samples = decodeSamples(message.data);
      const doubt = this.peers.isStale(samples) ? STALE : SURE;
      for (const value of samples.values) {
        if (side === "in") this.part.feed(component, port, value, doubt);
        else this.part.fire(component, port, doubt);
      }
    } catch (error) {
      reply = { error: failureOf(error) };
      if (!message.reply) this.part.log(node, "warning", messageOf(error));
    }
    if (message.reply) message.respond(encodeControl(reply));
  }
}
