/** A part joined to the mesh: the world of a part that runs for real. */
import type { Broker } from "../../../broker/connection.ts";
import { announce } from "../../../broker/requests.ts";
import type { LogEntry } from "../../../broker/schemas.ts";
import type { PartPlan, PartState, Report } from "../../../broker/service_protocol.ts";
import { subjects } from "../../../broker/subjects.ts";
import type { Wire } from "../../../models/wiring.ts";
import type { Catalogue } from "../../../plugins/catalogue.ts";
import type { Files, Memory } from "../../../plugins/sdk/context.ts";
import type { HostSettings } from "../../../plugins/sdk/host_settings.ts";
import { RealTimeline } from "../../../plugins/sdk/timeline.ts";
import type { Node } from "../engine/node.ts";
import { Part } from "../engine/part.ts";
import type { Outlet, Publish, World } from "../engine/world.ts";
import { Inbox } from "./inbox.ts";
import { type Destination, Outbox } from "./outbox.ts";
import type { Peers } from "./peers.ts";
import { Streams } from "./streams.ts";
import { Views } from "./views.ts";
import type { Watchdog } from "./watchdog.ts";

/** What the parts of one runner share. */
export interface Surroundings {
  runner: string;
  broker: Broker;
  catalogue: Catalogue;
  files: Files;
  host: HostSettings;
  peers: Peers;
  watchdog: Watchdog;
  /** Has the runner announce itself soon. */
  changed(): void;
  halt(slot: string): void;
}

const MOST_LOGS_PER_BEAT = 200;
/** So that a beat always fits into one message. */
const [MOST_STATUSES, LONGEST_MESSAGE] = [400, 500];

export class HostedPart {
  readonly part: Part;
  halted = false;
  readonly #outbox: Outbox;
  readonly #views: Views;
  readonly #memories = new Map<string, Map<string, string>>();
  /** Components whose memory the orchestrator has not been told yet. */
  readonly #unsaved = new Set<string>();
  /** The components here that other processes depend on. */
  readonly #feeding: Node[];
  readonly #firstMarker: number;
  #inbox: Inbox | undefined;
  /** The working components elsewhere, by runner: one that is back in another process has forgotten what it holds. */
  #fedBy = new Map<string, Set<string>>();
  #logs = 0;

  constructor(readonly plan: PartPlan, private readonly around: Surroundings) {
    const { runner, broker, watchdog } = around;
    const { slot, run, components, wires, sensors } = plan;
    this.#outbox = new Outbox(broker, () => ({
      run,
      from: runner,
      at: Math.round(performance.now()),
      time: Math.round(this.part.time * 1000) / 1000,
    }));
    this.#views = new Views(broker.nats, slot);
    for (const { id, memory } of components) if (memory) this.#memories.set(id, new Map(memory));
    this.#firstMarker = watchdog.register(slot, components.map(({ id }) => id));
    this.part = new Part(components, plan, this.#world());

    const { nodes } = this.part;
    const leaving = wires.filter(({ target }) => !nodes.has(target.component)).map(({ source }) => source.component);
    this.#feeding = [...new Set([...sensors, ...leaving])].flatMap((id) => nodes.get(id) ?? []);
  }

  get state(): PartState {
    const { slot, run, part, epoch } = this.plan;
    return {
      slot,
      run,
      part,
      state: this.part.state,
      halted: this.halted,
      feeds: this.#feeding.filter(({ ready }) => ready).map(({ id }) => id),
      lost: [...this.part.lost],
      claim: epoch === undefined ? undefined : { epoch, components: [...this.part.nodes.keys()] },
      statuses: this.part.statuses.slice(0, MOST_STATUSES)
        .map((status) => ({ ...status, message: status.message.slice(0, LONGEST_MESSAGE) })),
    };
  }

  get usesDesktop(): boolean {
    return this.plan.components.some(({ type }) => this.around.catalogue.get(type)?.plugin.needs?.includes("desktop"));
  }

  async enter(state: PartState["state"]): Promise<void> {
    const { broker, peers } = this.around;
    this.#inbox ??= new Inbox(broker.nats, this.plan, this.part, peers, (runner, source) => {
      this.#fedBy.getOrInsertComputed(runner, () => new Set()).add(source);
    });
    this.reviewPeers();
    await this.part.enter(state);
    this.redrawAll();
    this.#outbox.drain();
    this.#saveMemories();
  }

  async close(): Promise<void> {
    await this.part.enter("stopped");
    this.#inbox?.close();
    this.#outbox.drain();
    this.#saveMemories();
    this.#views.close();
    this.around.watchdog.forget(this.#firstMarker);
  }

  /** Sends what must be on its way before the next beat. */
  flush(): void {
    this.#outbox.flush();
  }

  tick(): void {
    const skipped = this.#logs - MOST_LOGS_PER_BEAT;
    this.#logs = 0;
    if (skipped > 0) this.#log({ level: "warning", message: `${skipped} more log entries came too fast to be kept.` });
    this.#inbox?.tick();
    this.#saveMemories();
  }

  /** For an orchestrator that was away. */
  repeatMemories(): void {
    for (const component of this.#memories.keys()) this.#unsaved.add(component);
  }

  redrawAll(): void {
    for (const node of this.part.nodes.values()) if (node.instance?.handlers.view) this.#views.redraw(node);
  }

  /** Lets go downstream of whatever has gone missing in another process, and doubts what follows from lost sensors. */
  reviewPeers(): void {
    const { peers } = this.around;
    const { run, epoch = 0 } = this.plan;
    this.part.setReplaced(
      peers.claimsOn(run).some((claim) =>
        claim.epoch > epoch && claim.components.some((id) => this.part.nodes.has(id))
      ),
    );
    const others = peers.partsOf(run);
    const fedBy = new Map([...others].map(([runner, { feeds }]) => [runner, new Set(feeds)]));
    const missing = [...this.#fedBy].flatMap((
      [runner, feeds],
    ) => [...feeds.difference(fedBy.get(runner) ?? new Set())]);
    this.#fedBy = fedBy;
    if (missing.length > 0) this.part.release(missing);
    const isThere = (id: string): boolean => this.part.nodes.has(id) || fedBy.values().some((feeds) => feeds.has(id));
    const absent = this.plan.sensors.filter((id) => !isThere(id));
    this.part.setLostElsewhere([...new Set([...absent, ...others.values().flatMap(({ lost }) => lost)])]);
  }

  #world(): World {
    const { broker, catalogue, files, host, watchdog, changed, halt } = this.around;
    const { slot } = this.plan;
    const streams = new Streams(broker, slot);
    return {
      timeline: new RealTimeline(),
      machineTime: () => performance.now(),
      files,
      host,
      running: watchdog.running,
      firstMarker: this.#firstMarker,
      plugin: ({ type }) => catalogue.get(type)?.plugin,
      random: Math.random,
      memory: ({ id }) => this.#memory(id),
      slot: ({ id }) => ({
        name: slot,
        switchModel: (switchTo) => this.#report({ component: id, switchTo }),
        stop: () => halt(slot),
      }),
      publisher: (outlet, first, before) => this.#publisher(outlet, first, before),
      leg: ({ node }, wire) =>
        this.#outbox.prompt({ subject: subjects.leg(slot, wire.id), onDropped: counted(node) }, this.part.dispatch),
      releaseElsewhere: (components) => {
        this.#outbox.flush();
        if (broker.connected) announce(broker.nats, subjects.release(slot), { run: this.plan.run, components });
      },
      log: (entry) => this.#log(entry),
      changed,
      redraw: (node) => this.#inbox && this.#views.redraw(node),
      cue: ({ id }, cue) => broker.connected && announce(broker.nats, subjects.widget(slot, id, "cue"), { cue }),
      sendStream: (node, name, bytes) => streams.send(node, name, bytes),
      onStream: (node, name, receive) => streams.read(node, name, receive),
    };
  }

  #publisher({ node, port, type }: Outlet, first: Wire[], before: number | undefined): Publish {
    const { slot } = this.plan;
    const subject = type ? subjects.output(slot, node.id, port, type) : subjects.trigger(slot, node.id, port);
    const to = { subject, before, onDropped: counted(node, first.length > 0) };
    // A recording needs the order and the times of what sensors send, and events are few.
    const isSensor = this.around.catalogue.get(node.plan.type)!.description.kind === "sensor";
    return first.length > 0 || !type || isSensor
      ? this.#outbox.prompt(to, this.part.dispatch)
      : this.#outbox.batched(to);
  }

  #memory(component: string): Memory {
    return {
      get: (key) => this.#memories.get(component)?.get(key),
      set: (key, value) => {
        this.#memories.getOrInsertComputed(component, () => new Map()).set(key, value);
        this.#unsaved.add(component);
      },
    };
  }

  #saveMemories(): void {
    if (!this.around.broker.connected) return;
    for (const component of this.#unsaved) {
      if (this.#report({ component, memory: [...this.#memories.get(component)!] })) continue;
      this.part.node(component).note("warning", "has more to remember than the broker takes in one message.");
    }
    this.#unsaved.clear();
  }

  #report(report: Omit<Report, "slot" | "run">): boolean {
    return announce(this.around.broker.nats, subjects.report, { slot: this.plan.slot, run: this.plan.run, ...report });
  }

  #log(entry: Omit<LogEntry, "at">): void {
    if (++this.#logs > MOST_LOGS_PER_BEAT) return;
    const message = entry.message.slice(0, 4 * LONGEST_MESSAGE);
    announce(this.around.broker.nats, subjects.log, { ...entry, message, at: Date.now(), slot: this.plan.slot });
  }
}

function counted(node: Node, awaited = true): Destination["onDropped"] {
  return (count, why) => {
    if (awaited) node.discarded += count;
    if (why === "size") node.note("warning", "sent more than the broker takes in one message.");
  };
}
