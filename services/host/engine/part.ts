/** The components of one model that run in this process, from their creation to their stop. */
import type { ComponentStatus } from "../../../broker/schemas.ts";
import type { PartState } from "../../../broker/service_protocol.ts";
import { coerce, type Value } from "../../../models/port_types.ts";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import type { Problem } from "../../../models/validation.ts";
import type { PlannedComponent, Wiring } from "../../../models/wiring.ts";
import { Instance, readProperties } from "../../../plugins/sdk/instance.ts";
import { STALE_MS, type Timeline } from "../../../plugins/sdk/timeline.ts";
import { Dispatch, DOUBTFUL, type Link, STALE, SURE } from "./dispatch.ts";
import { Graph } from "./graph.ts";
import { Node, type NodeOwner } from "./node.ts";
import { fitsSample, Routes } from "./routes.ts";
import type { World } from "./world.ts";

export class Part implements NodeOwner {
  state: PartState["state"] = "stopped";
  /** What keeps it from being deployed. */
  readonly problems: Problem[] = [];
  readonly nodes = new Map<string, Node>();
  readonly timeline: Timeline;
  readonly graph: Graph;
  readonly dispatch: Dispatch;
  readonly routes: Routes;
  /** Its own sensors that say they are lost. */
  readonly lost = new Set<string>();
  readonly #connected: Set<string>;
  readonly #acting: Node[];
  readonly #actingElsewhere: string[];
  #lostElsewhere: string[] = [];
  /** Components whose own doings, such as timers, follow from a lost sensor. */
  #doubted = new Set<string>();
  /** Components that were denied something, after which those downstream let go. */
  readonly #denied = new Set<string>();
  /** The component whose own doing began the cascade that is under way. */
  #origin: Node | undefined;
  #allLost = new Set<string>();
  #lossAt = -Infinity;
  #startedAt = 0;
  #replaced = false;

  constructor(components: PlannedComponent[], private readonly wiring: Wiring, private readonly world: World) {
    this.timeline = world.timeline;
    this.graph = new Graph(wiring.wires);
    this.dispatch = new Dispatch(world.running, world.machineTime ?? (() => 0), (node) => this.loopCut(node));
    this.routes = new Routes(wiring.wires, this.nodes, this.dispatch, world, (node, work) => this.run(node, work));
    this.#connected = new Set(
      wiring.wires.filter(({ type }) => type).map(({ target }) => `${target.port}\n${target.component}`),
    );
    const acting = new Set(wiring.acting);
    const guarded = this.graph.upstream(acting);
    for (const [index, plan] of components.entries()) {
      const shield = acting.has(plan.id) ? DOUBTFUL : guarded.has(plan.id) ? STALE : Infinity;
      this.nodes.set(plan.id, new Node(plan, world.firstMarker + index, shield, this));
    }
    this.#acting = [...this.nodes.values()].filter(({ id }) => acting.has(id));
    this.#actingElsewhere = wiring.acting.filter((id) => !this.nodes.has(id));
    for (const node of this.nodes.values()) this.dispatch.call(node, () => this.#create(node));
  }

  /** Milliseconds of model time since the start. */
  get time(): number {
    return this.timeline.now() - this.#startedAt;
  }

  get statuses(): ComponentStatus[] {
    return [...this.nodes.values()].flatMap(({ status }) => status ?? [])
      .map((status) => ({ ...status, message: this.world.host.mask(status.message) }));
  }

  /** Calls must wait for each other. A part that is `starting` has started, and holds back what it sends. */
  async enter(state: PartState["state"]): Promise<void> {
    const each = (step: "start" | "stop" | "pause" | "resume"): Promise<unknown> =>
      Promise.all([...this.nodes.values()].map((node) => node[step]()));
    if (state === this.state) return;
    if (state === "stopped") {
      this.state = state;
      this.routes.held = undefined;
      await each("stop");
      this.lost.clear();
      return;
    }
    if (this.state === "stopped") {
      this.state = "starting";
      this.routes.held = [];
      this.timeline.resume();
      this.#startedAt = this.timeline.now();
      await each("start");
      this.#reviewDoubts();
    }
    if (state === "starting") return;

    const wasPaused = this.state === "paused";
    const held = this.routes.held ?? [];
    this.state = state;
    this.routes.held = undefined;
    for (const work of held) work();
    if (state === "paused") {
      this.timeline.pause();
      await each("pause");
    } else if (wasPaused) {
      this.timeline.resume();
      await each("resume");
    }
  }

  node(id: string): Node {
    const node = this.nodes.get(id);
    if (!node) throw new Refusal(`The model has no component ${quoted(id)}.`);
    return node;
  }

  /** Delivers a value that came over a wire from another process. */
  receive(links: readonly Link[], value: Value, doubt: number, hops: number): void {
    this.#cause(links[0]!.inlet.node, doubt, hops, () => {
      for (const link of links) this.dispatch.deliver(link, value);
    });
  }

  /** Gives an input a value from outside the model, converted to its type. */
  feed(component: string, input: string, value: Value, doubt = SURE): void {
    const node = this.#running(component, "inputs", input);
    if (!node.instance) return;
    const { type } = node.instance.plugin.inputs[input]!;
    const converted = coerce(value, type);
    if (converted === undefined) {
      throw new Refusal(`${component}: ${quoted(String(value))} is no ${type} for ${input}.`);
    }
    if (typeof converted === "string" && !fitsSample(converted)) {
      throw new Refusal(`${component}: the text for ${input} is larger than the limit of 512 kB.`);
    }
    const link = { inlet: node.input(input), convert: undefined, origin: undefined, source: undefined };
    this.receive([link], converted, doubt, 0);
  }

  /** Fires a listener from outside the model. */
  fire(component: string, listener: string, doubt = SURE): void {
    const node = this.#running(component, "listeners", listener);
    this.#cause(node, doubt, 0, () => {
      if (!node.ready || this.dispatch.doubt >= node.shield) node.discard();
      else this.dispatch.call(node, node.listener(listener).handler);
    });
  }

  /** A person's gesture is trusted even where a lost sensor leads to the same widget. */
  gesture(component: string, gesture: unknown, doubt: number): void {
    const node = this.node(component);
    this.#cause(node, doubt, 0, () => {
      if (this.dispatch.doubt >= DOUBTFUL && node.shield === DOUBTFUL) return node.discard();
      try {
        node.instance?.gesture(gesture);
      } catch (error) {
        this.log(node, "warning", messageOf(error));
      }
    });
  }

  /** Has every component that acts let go, or only those downstream of the given ones. */
  release(downstreamOf?: Iterable<string>): void {
    if (this.#acting.length === 0) return;
    const affected = downstreamOf && this.graph.downstream(downstreamOf);
    for (const node of this.#acting) if (affected?.has(node.id) ?? true) node.release();
  }

  /** The same, also in other processes. For components here whose order to let go may have been lost. */
  releaseEverywhere(downstreamOf: string[]): void {
    this.release(downstreamOf);
    if (this.#actingElsewhere.length === 0) return;
    const affected = this.graph.downstream(downstreamOf);
    const components = this.#actingElsewhere.filter((id) => affected.has(id));
    if (components.length > 0) this.world.releaseElsewhere?.(components);
  }

  /** While another process runs some of its components in its place, nothing that happens here may act. */
  setReplaced(replaced: boolean): void {
    if (replaced && !this.#replaced) this.release();
    this.#replaced = replaced;
  }

  /** Takes the sensors in other processes that are lost or missing. */
  setLostElsewhere(sensors: string[]): void {
    const newly = sensors.filter((id) => !this.#lostElsewhere.includes(id));
    if (newly.length === 0 && sensors.length === this.#lostElsewhere.length) return;
    this.#lostElsewhere = sensors;
    this.#reviewDoubts();
    this.release(newly);
  }

  loopCut(node: Node): void {
    node.note("warning", "is in an endless feedback loop, which was cut. Put a delay or a condition into the loop.");
    this.releaseEverywhere([node.id]);
  }

  run(node: Node, work: () => unknown, doubtful = false): void {
    const { dispatch } = this;
    if (dispatch.depth > 0) return dispatch.call(node, work);
    doubtful ||= this.state === "paused" || this.#doubted.has(node.id) || this.timeline.lateness > STALE_MS;
    this.#origin = node;
    dispatch.begin(() => dispatch.call(node, work), this.#replaced ? STALE : doubtful ? DOUBTFUL : SURE);
    this.#origin = undefined;
  }

  log(node: Node, level: "info" | "warning" | "error", message: string): void {
    this.world.log({ level, component: node.plan.owner ?? node.id, message: this.world.host.mask(message) });
  }

  statusChanged(): void {
    this.world.changed();
  }

  workingChanged(node: Node): void {
    if (!node.ready) this.lost.delete(node.plan.owner ?? node.id);
    this.#reviewDoubts();
    if (!node.ready) this.release([node.id]);
    this.world.changed();
    this.world.redraw(node);
  }

  /** What was kept from a component may have been the order to let go. */
  discarded(node: Node): void {
    if (this.state !== "started") return;
    node.discarded++;
    if (!node.ready || this.#replaced) return;
    if (this.#denied.size === 0) {
      queueMicrotask(() => {
        this.releaseEverywhere([...this.#denied]);
        this.#denied.clear();
      });
    }
    this.#denied.add(node.id);
  }

  instantiate(node: Node): Instance | undefined {
    const { world, routes } = this;
    const plugin = world.plugin(node.plan);
    if (!plugin) return undefined;
    let properties = node.instance?.properties;
    if (!properties) {
      const { values, refusals } = readProperties(plugin, Object.fromEntries(node.plan.properties));
      for (const refusal of refusals) this.#refuse(node, refusal.message, refusal.property);
      if (refusals.length > 0) return undefined;
      properties = values;
    }
    for (const [id, { secret }] of Object.entries(plugin.properties)) {
      if (secret) world.host.conceal(String(properties[id]));
    }
    return new Instance(plugin, properties, {
      id: node.id,
      box: node.plan.box,
      timeline: this.timeline,
      files: world.files,
      memory: world.memory(node),
      host: world.host,
      slot: world.slot(node),
      random: () => world.random(),
      sender: (port) => routes.sender({ node, port, type: plugin.outputs[port]!.type }),
      raiser: (port) => routes.sender({ node, port, type: undefined }).bind(undefined, true),
      isConnected: (input) => this.#connected.has(`${input}\n${node.id}`) || !!world.isFed?.(node.id, input),
      run: (work, doubtful) => this.run(node, work, doubtful),
      followsLoss: () => this.dispatch.doubt !== SURE && this.#origin !== node && this.#doubted.has(node.id),
      log: (level, message) => this.log(node, level, message),
      status: (level, message) => node.setStatus(level, message),
      sendStream: (name, bytes) => world.sendStream(node, name, bytes),
      onStream: (name, receive) => world.onStream(node, name, receive),
      redraw: () => world.redraw(node),
      cue: (message) => world.cue(node, message),
      lost: (isLost) => this.#setLost(node.plan.owner ?? node.id, isLost),
      lossAt: () => this.#lossAt,
    });
  }

  #create(node: Node): void {
    try {
      node.create();
    } catch (error) {
      this.#refuse(node, `could not be created: ${messageOf(error)}`);
    }
  }

  #refuse({ plan }: Node, message: string, property?: string): void {
    this.problems.push({ severity: "error", component: plan.owner ?? plan.id, property, message });
  }

  #running(component: string, side: "inputs" | "listeners", port: string): Node {
    const node = this.node(component);
    if (node.instance && !Object.hasOwn(node.instance.plugin[side], port)) {
      throw new Refusal(`${component} has no ${side.slice(0, -1)} ${quoted(port)}.`);
    }
    if (this.state === "stopped") throw new Refusal("The model is not running. Start it first.");
    return node;
  }

  #cause(node: Node, doubt: number, hops: number, work: () => void): void {
    if (this.routes.held) this.routes.hold(node, () => this.#cause(node, doubt, hops, work));
    else if (this.#replaced) this.dispatch.begin(work, STALE, hops);
    else this.dispatch.begin(work, this.state === "paused" ? Math.max(doubt, DOUBTFUL) : doubt, hops);
  }

  #setLost(sensor: string, isLost: boolean): void {
    if (isLost === this.lost.has(sensor) || this.state === "stopped") return;
    if (isLost) this.lost.add(sensor);
    else this.lost.delete(sensor);
    this.#reviewDoubts();
    // The sensor may go on sending in the same call.
    if (this.dispatch.depth > 0 && this.dispatch.doubt !== STALE && this.state !== "paused") {
      this.dispatch.doubt = isLost ? DOUBTFUL : SURE;
    }
    if (isLost) this.release([sensor]);
    this.world.changed();
  }

  #reviewDoubts(): void {
    const { sensors } = this.wiring;
    const failed = sensors.filter((id) => this.nodes.get(id)?.open === false);
    const lost = new Set([...this.lost, ...this.#lostElsewhere, ...failed]);
    const [before, newly] = [this.#doubted, this.graph.downstream(lost.difference(this.#allLost))];
    this.#allLost = lost;
    this.#doubted = this.graph.downstream(lost);
    // A sensor with a device of its own speaks for that device.
    for (const id of sensors) if (!lost.has(id)) this.#doubted.delete(id);
    if (this.state !== "started") return;
    if (this.wiring.acting.some((id) => newly.has(id))) this.#lossAt = this.timeline.now();
    for (const id of before.difference(this.#doubted)) this.nodes.get(id)?.regained();
  }
}
