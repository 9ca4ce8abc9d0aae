/** What lies outside a part: the broker for a host, the script and the output for a simulation. */
import type { LogEntry } from "../../../broker/schemas.ts";
import type { DataType, Value } from "../../../models/port_types.ts";
import type { Wire } from "../../../models/wiring.ts";
import type { Files, Memory, Slot } from "../../../plugins/sdk/context.ts";
import type { HostSettings } from "../../../plugins/sdk/host_settings.ts";
import type { AnyPlugin } from "../../../plugins/sdk/plugin.ts";
import type { Timeline } from "../../../plugins/sdk/timeline.ts";
import type { Node } from "./node.ts";

/** An output, or without a type a trigger. */
export interface Outlet {
  node: Node;
  port: string;
  type: DataType | undefined;
}

export type Publish = (value: Value) => void;

export interface World {
  timeline: Timeline;
  /** The machine's monotonic clock. Without it, as in a simulation, delivery takes no time. */
  machineTime?: () => number;
  files: Files;
  host: HostSettings;
  /** Where the marker of the running component goes, and the marker of the part's first. */
  running: Int32Array;
  firstMarker: number;
  /** Undefined makes the component inert. */
  plugin(component: { id: string; type: string }): AnyPlugin | undefined;
  /** Inputs that count as connected though no wire ends there. */
  isFed?(component: string, input: string): boolean;
  random(): number;
  memory(node: Node): Memory;
  slot(node: Node): Slot;
  /**
   * Takes everything that an outlet sends, before it is delivered here. `first` are the wires to other processes that
   * come before any wire in this one, and `before` is the id of the first that does not.
   */
  publisher(outlet: Outlet, first: Wire[], before: number | undefined): Publish;
  /** Takes what goes over a later wire to another process, when its turn has come. */
  leg(outlet: Outlet, wire: Wire): Publish;
  /** Asks components that act, in other processes, to let go. */
  releaseElsewhere?(components: string[]): void;
  log(entry: Omit<LogEntry, "at">): void;
  /** A status, a lost sensor, or the set of working components has changed. */
  changed(): void;
  redraw(node: Node): void;
  cue(node: Node, message: unknown): void;
  sendStream(node: Node, name: string, bytes: Uint8Array): void;
  onStream(node: Node, name: string, receive: (bytes: Uint8Array) => void): () => void;
}
