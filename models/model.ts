/** What a model is. Lists keep the order of the file, which decides the order of delivery. */

/** Values are text, as in the file. Each plugin's definition says how to read them. */
export interface Property {
  name: string;
  value: string;
}

/** A reference that the original's editor may attach to a port. It has no effect on a running model. */
export interface PortReference {
  component: string;
  port: string;
}

export interface ComponentPort {
  direction: "input" | "output";
  id: string;
  sync?: boolean;
  properties: Property[];
  reference?: PortReference;
}

/** A rectangle in ten-thousandths of the screen's width and height. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Component {
  id: string;
  type: string;
  description?: string;
  ports: ComponentPort[];
  properties: Property[];
  /** The position on the editor's canvas, in pixels. */
  layout?: { x?: number; y?: number };
  /** Where the widget is drawn, measured from the corner of the model's window. */
  gui?: Box;
}

export interface ChannelEnd {
  component: string;
  port: string;
  /** Only the ends of event channels can have one. */
  reference?: PortReference;
}

/** From an output to an input, or from a trigger to a listener. The ids of event channels may repeat. */
export interface Channel {
  id: string;
  description?: string;
  source: ChannelEnd;
  target: ChannelEnd;
}

/** Components that the editor shows as one. It has no effect on a running model. */
export interface Group {
  id: string;
  description?: string;
  components: string[];
  aliases: { port: string; alias: string }[];
}

export interface ModelWindow {
  decoration: boolean;
  fullscreen: boolean;
  alwaysOnTop: boolean;
  toSystemTray: boolean;
  showControlPanel: boolean;
  box: Box;
}

export interface Model {
  name: string;
  version: string;
  description?: { short: string; requirements: string; detailed: string };
  components: Component[];
  channels: Channel[];
  eventChannels: Channel[];
  groups: Group[];
  window?: ModelWindow;
}

/** The version of the `.acs` format that the original's editor writes. */
export const ACS_VERSION = "20130320";

/** A model with nothing in it. */
export function emptyModel(name: string): Model {
  return { name, version: ACS_VERSION, components: [], channels: [], eventChannels: [], groups: [] };
}

/** A component's properties by name. Of two with one name, the later wins. */
export function propertyTexts(component: Component): Record<string, string> {
  return Object.fromEntries(component.properties.map(({ name, value }) => [name, value]));
}

/** A copy of the component with one property set. */
export function withProperty(component: Component, name: string, value: string): Component {
  const properties = component.properties.some((property) => property.name === name)
    ? component.properties.map((property) => property.name === name ? { name, value } : property)
    : [...component.properties, { name, value }];
  return { ...component, properties };
}
