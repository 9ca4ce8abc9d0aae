/** A model as hosts run it: its components with their companions, and its channels as numbered wires. */
import { type Box, type Channel, type Model, propertyTexts } from "./model.ts";
import { type Descriptions, type PluginDescription, shortTypeName } from "./plugin_description.ts";
import type { DataType } from "./port_types.ts";

export interface PlannedComponent {
  id: string;
  type: string;
  properties: [name: string, text: string][];
  /** The synchronized inputs. */
  sync: string[];
  /** For a companion, the component that it serves. */
  owner?: string;
  /** The GUI box. */
  box?: Box;
}

export interface WireEnd {
  component: string;
  port: string;
}

export interface Wire {
  /** Rises in the order of delivery. */
  id: number;
  channel: string;
  source: WireEnd;
  target: WireEnd;
  /** The output's type. A wire without one carries events. */
  type?: DataType;
}

export interface Wiring {
  wires: Wire[];
  /** The components that act on the world. */
  acting: string[];
  /** The sensors that have a device, and so can be lost. */
  sensors: string[];
}

/** The components to run, in the order of the file, each followed by its companions. */
export function plannedComponents(model: Model, plugins: Descriptions): PlannedComponent[] {
  return model.components.flatMap((component) => {
    const { id, type, ports, gui } = component;
    const properties = Object.entries(propertyTexts(component));
    const sync = ports.filter((port) => port.direction === "input" && port.sync).map((port) => port.id);
    const companions = plugins.get(type)?.companions ?? [];
    return [
      { id, type, properties, sync, ...gui && { box: gui } },
      ...companions.map((type) => ({ id: `${id} (${shortTypeName(type)})`, type, properties, sync: [], owner: id })),
    ];
  });
}

/** The wiring of a model that validation has passed. */
export function wiringOf(model: Model, plugins: Descriptions): Wiring {
  const described = new Map(model.components.map(({ id, type }) => [id, plugins.get(type)]));
  const those = (test: (plugin: PluginDescription) => boolean): string[] =>
    [...described].filter(([, plugin]) => plugin && test(plugin)).map(([id]) => id);

  const wires: Wire[] = [];
  const add = ({ id, source, target }: Channel, type?: DataType): void => {
    const end = ({ component, port }: WireEnd): WireEnd => ({ component, port });
    wires.push({ id: wires.length, channel: id, source: end(source), target: end(target), type });
  };
  for (const channel of model.channels) {
    const output = described.get(channel.source.component)?.outputs.find(({ id }) => id === channel.source.port);
    if (output) add(channel, output.type);
  }
  for (const channel of distinctEventChannels(model)) add(channel);

  return {
    wires,
    acting: those(({ acts }) => acts),
    sensors: those(({ kind, needs }) => kind === "sensor" && needs.some((need) => need !== "network")),
  };
}

/** As in the original, an event channel that repeats another's ends fires once. */
export function distinctEventChannels(model: Model): Channel[] {
  const seen = new Set<string>();
  return model.eventChannels.filter(({ source, target }) => {
    const ends = JSON.stringify([source.component, source.port, target.component, target.port]);
    return !seen.has(ends) && seen.add(ends);
  });
}
