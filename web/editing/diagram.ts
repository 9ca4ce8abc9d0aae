/** What the canvas draws of a model: a node for each component or group, and wires between them. */
import type { Box, Channel, ChannelEnd, Component, Group, Model } from "../../models/model.ts";
import { type Descriptions, type PluginKind, shortTypeName } from "../../models/plugin_description.ts";
import type { DataType } from "../../models/port_types.ts";
import type { Point } from "./geometry.ts";
import { aliasKey } from "./names.ts";
import { positionOf } from "./positions.ts";
import { sagAround, sagBack, type WireShape } from "./wire_shape.ts";

export const NODE = { width: 176, header: 44, row: 24, padding: 4 } as const;

const MOST_AVOIDED = 1000;

export const SIDES = ["inputs", "outputs", "listeners", "triggers"] as const;
export type Side = typeof SIDES[number];

export interface NodePort extends ChannelEnd {
  label: string;
  type?: DataType;
  connected: boolean;
  sync?: boolean;
  /** The model names it, and its plugin does not. */
  unknown?: boolean;
}

export interface DiagramNode extends Box, Record<Side, NodePort[]> {
  key: string;
  id: string;
  kind: PluginKind | "group" | "unknown";
  /** The type's short name. Empty for a group. */
  type: string;
  category: string;
  /** The ids of the components that it stands for. */
  members: string[];
}

/** A data channel, or all event channels from one node to another. */
export interface Wire extends WireShape {
  key: string;
  kind: "data" | "event";
  from: string;
  to: string;
  channels: Channel[];
}

export interface Diagram {
  nodes: DiagramNode[];
  wires: Wire[];
  byKey: ReadonlyMap<string, DiagramNode>;
  /** The node that shows each component. */
  byComponent: ReadonlyMap<string, DiagramNode>;
  /** Channels to components that are not in the model. */
  loose: Channel[];
}

export const componentKey = (id: string): string => `c:${id}`;
export const groupKey = (id: string): string => `g:${id}`;
export const eventWireKey = (from: string, to: string): string => JSON.stringify([from, to]);
export const dataWireKey = (source: ChannelEnd, target: ChannelEnd): string =>
  JSON.stringify([source.component, source.port, target.component, target.port]);

/** Nodes and wires that are as in `previous` are the same objects, so that they need not be drawn again. */
export function diagramOf(model: Model, plugins: Descriptions, previous?: Diagram): Diagram {
  const used = usedPorts(model);
  const singles = model.components.map((component) => componentNode(component, plugins, used));
  const ungrouped = new Map(singles.map((node) => [node.id, node]));
  const grouped = new Set<string>();
  const groups = model.groups.flatMap((group) => {
    const members = group.components.flatMap((id) => grouped.has(id) ? [] : ungrouped.get(id) ?? []);
    for (const { id } of members) grouped.add(id);
    return members.length > 0 ? [groupNode(group, members, model.channels)] : [];
  });
  const nodes = reusing(previous?.nodes, [...singles.filter(({ id }) => !grouped.has(id)), ...groups]);
  const byComponent = new Map(nodes.flatMap((node) => node.members.map((id) => [id, node] as const)));

  const wires = new Map<string, Wire>();
  const loose: Channel[] = [];
  const add = (kind: Wire["kind"], channel: Channel): void => {
    const { source, target } = channel;
    const [from, to] = [byComponent.get(source.component), byComponent.get(target.component)];
    if (!from || !to) return void loose.push(channel);
    if (from === to && from.kind === "group") return;
    const key = kind === "data" ? dataWireKey(source, target) : eventWireKey(from.key, to.key);
    const start = anchorOf(from, kind === "data" ? "outputs" : "triggers", source);
    const end = anchorOf(to, kind === "data" ? "inputs" : "listeners", target);
    if (!wires.has(key)) {
      const sag = end.x < start.x
        ? sagBack(start, end, from, to)
        : sagAround(start, end, nodes.length <= MOST_AVOIDED ? nodes : []);
      wires.set(key, { key, kind, from: from.key, to: to.key, start, end, sag, channels: [] });
    }
    wires.get(key)!.channels.push(channel);
  };
  for (const channel of model.eventChannels) add("event", channel);
  for (const channel of model.channels) add("data", channel);
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const keepsChannels = (a: Wire, b: Wire): boolean => a.channels.every((one, index) => one === b.channels[index]);
  return { nodes, wires: reusing(previous?.wires, [...wires.values()], keepsChannels), byKey, byComponent, loose };
}

/** Where a wire meets a node. All listeners share one point, and so do all triggers. */
export function anchorOf(node: DiagramNode, side: Side, end?: ChannelEnd): Point {
  const row = side === "listeners" || side === "triggers"
    ? Math.max(node.inputs.length, node.outputs.length)
    : node[side].findIndex(({ component, port }) => component === end?.component && port === end.port);
  const x = side === "inputs" || side === "listeners" ? node.x : node.x + node.width;
  return { x, y: node.y + NODE.header + NODE.padding + (row + 0.5) * NODE.row };
}

export function nodeHeight({ inputs, outputs, listeners, triggers }: Record<Side, readonly unknown[]>): number {
  const rows = Math.max(inputs.length, outputs.length) + (listeners.length + triggers.length > 0 ? 1 : 0);
  return NODE.header + 2 * NODE.padding + Math.max(rows, 1) * NODE.row;
}

type UsedPorts = Map<string, Record<Side, Set<string>>>;

function usedPorts({ channels, eventChannels }: Model): UsedPorts {
  const used: UsedPorts = new Map();
  const note = (side: Side, { component, port }: ChannelEnd): void => {
    if (!used.has(component)) {
      used.set(component, { inputs: new Set(), outputs: new Set(), listeners: new Set(), triggers: new Set() });
    }
    used.get(component)![side].add(port);
  };
  for (const { source, target } of channels) note("outputs", source), note("inputs", target);
  for (const { source, target } of eventChannels) note("triggers", source), note("listeners", target);
  return used;
}

function componentNode(component: Component, plugins: Descriptions, used: UsedPorts): DiagramNode {
  const { id, type, ports } = component;
  const plugin = plugins.get(type);
  const sides = bySide((side) => {
    const wired = used.get(id)?.[side];
    const listed = ports.filter(({ direction }) => `${direction}s` === side);
    const known = new Map(plugin?.[side].map((port) => [port.id, "type" in port ? port.type as DataType : undefined]));
    const names = new Set([...plugin ? known.keys() : listed.map((port) => port.id), ...wired ?? []]);
    return [...names].map((port) => ({
      component: id,
      port,
      label: port,
      type: known.get(port),
      connected: wired?.has(port) ?? false,
      sync: listed.find((one) => one.id === port)?.sync,
      unknown: plugin && !known.has(port),
    }));
  });
  return {
    key: componentKey(id),
    id,
    kind: plugin?.kind ?? "unknown",
    type: shortTypeName(type),
    category: plugin?.category ?? "",
    members: [id],
    ...positionOf(component),
    width: NODE.width,
    height: nodeHeight(sides),
    ...sides,
  };
}

function groupNode(group: Group, nodes: DiagramNode[], channels: Channel[]): DiagramNode {
  const members = new Set(nodes.map(({ id }) => id));
  const crossing = channels.filter(({ source, target }) =>
    members.has(source.component) !== members.has(target.component)
  );
  const aliases = new Map(group.aliases.map(({ port, alias }) => [port, alias]));
  const sides = bySide((side) =>
    nodes.flatMap((node) => node[side]).flatMap((port) => {
      if (side === "listeners" || side === "triggers") return [{ ...port, label: `${port.component}: ${port.port}` }];
      const alias = aliases.get(aliasKey(port.component, port.port));
      const connected = crossing.some((channel) => {
        const end = side === "inputs" ? channel.target : channel.source;
        return end.component === port.component && end.port === port.port;
      });
      const offered = connected || (alias !== undefined && !(side === "inputs" && port.connected));
      return offered ? [{ ...port, label: alias ?? port.port, connected }] : [];
    })
  );
  return {
    key: groupKey(group.id),
    id: group.id,
    kind: "group",
    type: "",
    category: "",
    members: [...members],
    x: Math.min(...nodes.map(({ x }) => x)),
    y: Math.min(...nodes.map(({ y }) => y)),
    width: NODE.width,
    height: nodeHeight(sides),
    ...sides,
  };
}

function bySide(portsOf: (side: Side) => NodePort[]): Record<Side, NodePort[]> {
  return Object.fromEntries(SIDES.map((side) => [side, portsOf(side)])) as Record<Side, NodePort[]>;
}

function reusing<T extends { key: string }>(old: T[] = [], fresh: T[], alike = (_a: T, _b: T) => true): T[] {
  const byKey = new Map(old.map((item) => [item.key, item]));
  return fresh.map((item) => {
    const before = byKey.get(item.key);
    return before && JSON.stringify(before) === JSON.stringify(item) && alike(before, item) ? before : item;
  });
}
