/** Delivery inside one process: a direct call, depth first. All that follows from one cause is a cascade. */
import type { Conversion, Value } from "../../../models/port_types.ts";
import type { EventOrigin } from "../../../plugins/sdk/plugin.ts";
import { STALE_MS } from "../../../plugins/sdk/timeline.ts";
import type { Node } from "./node.ts";

/** How far the cause of a cascade can be trusted. */
export const SURE = 0;
/** It comes from a lost sensor, a late timer or a paused model, and does not reach a component that acts. */
export const DOUBTFUL = 1;
/** It was held up on its way, and reaches nothing that leads to a component that acts. */
export const STALE = 2;

/** An input or a listener. */
export interface Inlet {
  node: Node;
  handler: (value: never) => unknown;
}

/** A wire as delivery follows it. */
export interface Link {
  inlet: Inlet;
  convert: Conversion | undefined;
  /** For a wire that carries events. */
  origin: EventOrigin | undefined;
  /** For a wire that starts in this process. */
  source: Node | undefined;
}

/** A cascade this deep that comes back to a component is an endless loop. */
const LOOP_DEPTH = 500;
/** A chain longer than this goes on once the stack is empty. */
const STACK_DEPTH = 1000;
/** Enough for the longest chain that a model can hold. Beyond it, the chain is a loop. */
const MOST_DEFERRALS = 10;

export class Dispatch {
  depth = 0;
  doubt = SURE;
  hops = 0;
  /** By the machine's monotonic clock. */
  beganAt = 0;
  /** The rest of this cascade is dropped, because it is a loop. */
  cut = false;
  #deferred: [Link, Value][] = [];

  /** `running[0]` holds the marker of the component whose code is running, for the watchdog. */
  constructor(
    private readonly running: Int32Array,
    private readonly machineTime: () => number,
    private readonly onLoop: (node: Node) => void,
  ) {}

  /** Runs work as the cause of a cascade, or as a step of the one that is under way. */
  begin(work: () => void, doubt: number, hops = 0): void {
    if (this.depth > 0) return work();
    this.depth = 1;
    this.doubt = doubt;
    this.hops = hops;
    this.beganAt = this.machineTime();
    try {
      work();
      for (let round = 0; this.#deferred.length > 0 && !this.cut; round++) {
        const deferred = this.#deferred;
        this.#deferred = [];
        if (round === MOST_DEFERRALS) this.#cutAt(deferred[0]![0].inlet.node);
        for (const [link, value] of deferred) this.deliver(link, value);
      }
    } finally {
      if (this.#deferred.length > 0) this.#deferred = [];
      this.depth = this.doubt = this.hops = 0;
      this.cut = false;
    }
  }

  deliver(link: Link, value: Value): void {
    const { node } = link.inlet;
    if (this.cut) return;
    if (!node.ready || this.doubt >= node.shield) return node.discard();
    // The process may have stood still since the cause, or a component on the way may have been slow.
    if (node.shield === DOUBTFUL && this.machineTime() - this.beganAt > STALE_MS) return node.discard();
    if (this.depth > LOOP_DEPTH) {
      if (node.entered > 0 && node.entered >= (link.source?.entered ?? 0)) return this.#cutAt(node);
      if (this.depth > STACK_DEPTH) return void this.#deferred.push([link, value]);
    }
    const argument = link.origin ?? (link.convert ? link.convert(value) : value);
    if (argument === undefined) node.meaningless(value);
    else this.call(node, link.inlet.handler, argument);
  }

  /** Runs a component's code. What it throws, now or later, is that component's fault alone. */
  call(node: Node, code: (argument: never) => unknown, argument?: unknown): void {
    const caller = this.running[0]!;
    this.running[0] = node.marker;
    this.depth++;
    node.entered++;
    try {
      const result = code(argument as never);
      if (result instanceof Promise) node.watch(result);
    } catch (error) {
      node.fail(error);
    }
    node.entered--;
    this.depth--;
    this.running[0] = caller;
  }

  #cutAt(node: Node): void {
    this.cut = true;
    queueMicrotask(() => this.onLoop(node));
  }
}
