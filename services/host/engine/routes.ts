/** Where each output and trigger of a part leads. */
import { LIMITS } from "../../../models/limits.ts";
import { conversion, type Value } from "../../../models/port_types.ts";
import type { Wire } from "../../../models/wiring.ts";
import type { Dispatch, Link } from "./dispatch.ts";
import type { Node } from "./node.ts";
import type { Outlet, Publish, World } from "./world.ts";

/** More than this, sent while a model starts, is discarded. */
const MOST_HELD = 200_000;

export class Routes {
  /** While a model starts, what is sent waits here. */
  held: (() => void)[] | undefined;
  readonly #wires: Map<string, Wire[]>;

  /** `run` makes a component's work the cause of a cascade. */
  constructor(
    wires: readonly Wire[],
    private readonly nodes: ReadonlyMap<string, Node>,
    private readonly dispatch: Dispatch,
    private readonly world: World,
    private readonly run: (node: Node, work: () => void) => void,
  ) {
    this.#wires = Map.groupBy(wires, ({ source, type }) => outletKey(source.component, source.port, type));
  }

  /** The wires from other processes into this one, grouped by the outlet that they start at. */
  incoming(): Wire[][] {
    return [...this.#wires.values()].filter((wires) => !this.nodes.has(wires[0]!.source.component))
      .map((wires) => wires.filter(({ target }) => this.nodes.has(target.component))).filter((wires) => wires[0]);
  }

  /** Undefined for a wire that ends in another process. */
  link({ source, target, type, channel }: Wire): Link | undefined {
    const node = this.nodes.get(target.component);
    if (!node) return undefined;
    const inputType = type && node.instance?.plugin.inputs[target.port]?.type;
    return {
      inlet: type ? node.input(target.port) : node.listener(target.port),
      convert: inputType && conversion(type, inputType),
      origin: type ? undefined : { channel, component: source.component, trigger: source.port },
      source: this.nodes.get(source.component),
    };
  }

  hold(node: Node, work: () => void): void {
    if (this.held!.length < MOST_HELD) this.held!.push(work);
    else node.discarded++;
  }

  /** The function that sends from an outlet. This is the hot path. */
  sender(outlet: Outlet): Publish {
    const { dispatch } = this;
    const { node } = outlet;
    let steps: (Link | Publish)[] | undefined;
    const send = (value: Value): void => {
      if (!node.open || dispatch.cut) return;
      if (this.held || dispatch.depth === 0) return sendAsCause(value);
      steps ??= this.#steps(outlet);
      for (let index = 0; index < steps.length; index++) {
        const step = steps[index]!;
        if (typeof step === "function") step(value);
        else dispatch.deliver(step, value);
      }
    };
    const sendAsCause = (value: Value): void => {
      if (this.held) this.hold(node, () => send(value));
      else this.run(node, () => send(value));
    };
    if (outlet.type !== "string") return send;
    return (value) => {
      if (fitsSample(value as string)) return send(value);
      node.discarded++;
      node.note("warning", `${outlet.port} sent a text beyond the limit of 512 kB, which was not passed on.`);
    };
  }

  #steps(outlet: Outlet): (Link | Publish)[] {
    const wires = this.#wires.get(outletKey(outlet.node.id, outlet.port, outlet.type)) ?? [];
    const firstHere = wires.findIndex(({ target }) => this.nodes.has(target.component));
    const first = firstHere < 0 ? wires : wires.slice(0, firstHere);
    const rest = wires.slice(first.length).map((wire) => this.link(wire) ?? this.world.leg(outlet, wire));
    const hasLegs = rest.some((step) => typeof step === "function");
    return [this.world.publisher(outlet, first, hasLegs ? wires[firstHere]!.id : undefined), ...rest];
  }
}

export function fitsSample(text: string): boolean {
  const limit = LIMITS.stringSampleBytes;
  return 3 * text.length <= limit || (text.length <= limit && new TextEncoder().encode(text).length <= limit);
}

function outletKey(component: string, port: string, type: string | undefined): string {
  return `${type ? "out" : "trigger"}\n${port}\n${component}`;
}
