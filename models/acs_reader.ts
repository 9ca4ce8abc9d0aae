import { exceeds, LIMITS } from "./limits.ts";
import { ACS_VERSION } from "./model.ts";
import type { Box, Channel, ChannelEnd, Component, ComponentPort, Group, Model, Property } from "./model.ts";
import { readBoolean, readNumber } from "./property_values.ts";
import { quoted, Refusal } from "./refusal.ts";
import { childOf, childrenOf, type ReadOptions, readXml, type XmlElement } from "./xml.ts";

/** Reads an `.acs` file. It knows no plugins, so unknown types, ports and properties are kept like any other. */
export function readModel(source: Uint8Array | string, options: ReadOptions = {}): Model {
  if (exceeds(source, LIMITS.modelBytes)) throw new Refusal("The model is larger than the limit of 16 MB.");
  const root = readXml(source, options);
  if (root.name !== "model") throw new Refusal(`This is not a model: its root element is <${root.name}>, not <model>.`);
  const within = (section: string, name: string): XmlElement[] =>
    childrenOf(root, section).flatMap((element) => childrenOf(element, name));

  const components = within("components", "component");
  if (components.length > LIMITS.components) {
    throw new Refusal(`The model has ${components.length} components. The limit is ${LIMITS.components}.`);
  }
  if (options.onWarning) { for (const warning of new Set(foreignParts(root))) options.onWarning(warning); }

  const description = childOf(root, "modelDescription");
  const window = childOf(root, "modelGUI");
  const flag = (name: string, otherwise: boolean): boolean =>
    boolean(childOf(window, name)?.text, `The model's window setting ${name}`) ?? otherwise;
  const windowBox = childOf(window, "AREGUIWindow");
  return defined({
    name: root.attributes.modelName ?? "",
    version: root.attributes.version ?? ACS_VERSION,
    description: description && {
      short: childOf(description, "shortDescription")?.text ?? "",
      requirements: childOf(description, "requirements")?.text ?? "",
      detailed: childOf(description, "description")?.text ?? "",
    },
    components: components.map(component),
    channels: within("channels", "channel").map(dataChannel),
    eventChannels: within("eventChannels", "eventChannel").flatMap(eventChannels),
    groups: within("groups", "group").map(group),
    window: window && {
      decoration: flag("Decoration", true),
      fullscreen: flag("Fullscreen", false),
      alwaysOnTop: flag("AlwaysOnTop", false),
      toSystemTray: flag("ToSystemTray", false),
      // The format's own misspelling.
      showControlPanel: flag("ShopControlPanel", true),
      box: windowBox ? box(windowBox, "The model's window") : { x: 0, y: 0, width: 9000, height: 5000 },
    },
  });
}

function component(element: XmlElement): Component {
  const id = attribute(element, "id", "A component");
  const layout = childOf(element, "layout");
  const gui = childOf(element, "gui");
  return defined({
    id,
    type: attribute(element, "type_id", id),
    description: childOf(element, "description")?.text,
    ports: childrenOf(childOf(element, "ports"))
      .filter(({ name }) => name === "inputPort" || name === "outputPort")
      .map((child) => port(child, id)),
    properties: properties(element, id),
    layout: layout && defined({ x: whole(layout, "posX", id), y: whole(layout, "posY", id) }),
    gui: gui && box(gui, id),
  });
}

function port(element: XmlElement, owner: string): ComponentPort {
  const input = element.name === "inputPort";
  const id = attribute(element, "portTypeID", `${owner}: a port`);
  return defined({
    direction: input ? "input" : "output",
    id,
    sync: input ? boolean(element.attributes.sync, `${owner}: sync of port ${id}`) : undefined,
    properties: properties(element, owner),
    reference: reference(element),
  });
}

function properties(parent: XmlElement, owner: string): Property[] {
  return childrenOf(childOf(parent, "properties"), "property").map((element) => ({
    name: attribute(element, "name", `${owner}: a property`),
    value: element.attributes.value ?? "",
  }));
}

function reference(parent: XmlElement): ComponentPort["reference"] {
  const element = childOf(parent, "refs");
  return element && {
    component: childOf(element, "componentID")?.text ?? "",
    port: childOf(element, "portID")?.text ?? "",
  };
}

function dataChannel(element: XmlElement): Channel {
  const id = attribute(element, "id", "A channel");
  const end = (name: string): ChannelEnd => channelEnd(childOf(element, name), "port", `The ${name} of channel ${id}`);
  return defined({
    id,
    description: childOf(element, "description")?.text,
    source: end("source"),
    target: end("target"),
  });
}

/** The schema allows one source and one target. A file with several gets a channel for each pair. */
function eventChannels(element: XmlElement): Channel[] {
  const id = attribute(element, "id", "An event channel");
  const description = childOf(element, "description")?.text;
  const ends = (name: string): ChannelEnd[] => {
    const found = childrenOf(childOf(element, `${name}s`), name);
    if (found.length === 0) throw new Refusal(`Event channel ${id} has no ${name}.`);
    return found.map((end) =>
      defined({ ...channelEnd(end, "eventPort", `The ${name} of event channel ${id}`), reference: reference(end) })
    );
  };
  const [sources, targets] = [ends("source"), ends("target")];
  if (Math.min(sources.length, targets.length) > 8) {
    throw new Refusal(`Event channel ${id} has many sources and many targets. Give each pair its own channel.`);
  }
  return sources.flatMap((source) => targets.map((target) => defined({ id, description, source, target })));
}

function channelEnd(element: XmlElement | undefined, portName: string, owner: string): ChannelEnd {
  const component = childOf(element, "component")?.attributes.id;
  const port = childOf(element, portName)?.attributes.id;
  if (component === undefined || port === undefined) throw new Refusal(`${owner} needs a component and a port.`);
  return { component, port };
}

function group(element: XmlElement): Group {
  const id = attribute(element, "id", "A group");
  return defined({
    id,
    description: childOf(element, "description")?.text,
    components: childrenOf(element, "componentId").map(({ text }) => text),
    aliases: childrenOf(element, "portAlias").map((alias) => ({
      port: attribute(alias, "portId", `${id}: a port alias`),
      alias: attribute(alias, "portAlias", `${id}: a port alias`),
    })),
  });
}

function box(element: XmlElement, owner: string): Box {
  const read = (name: string): number => whole(element, name, owner) ?? 0;
  return { x: read("posX"), y: read("posY"), width: read("width"), height: read("height") };
}

function whole(parent: XmlElement, name: string, owner: string): number | undefined {
  const text = childOf(parent, name)?.text;
  if (text === undefined) return undefined;
  const value = Math.round(readNumber(text) ?? NaN);
  if (!Number.isSafeInteger(value)) throw new Refusal(`${owner}: ${name} is ${quoted(text)}, which is not a number.`);
  return value || 0;
}

function boolean(text: string | undefined, owner: string): boolean | undefined {
  if (text === undefined) return undefined;
  const value = readBoolean(text);
  if (value === undefined) throw new Refusal(`${owner} is ${quoted(text)}, which is neither true nor false.`);
  return value;
}

function attribute(element: XmlElement, name: string, owner: string): string {
  const value = element.attributes[name];
  if (value === undefined) throw new Refusal(`${owner} has no ${name} attribute.`);
  return value;
}

/** Leaves out undefined fields, so that a model equals itself after a trip through JSON. */
function defined<T extends object>(fields: T): T {
  for (const key in fields) if (fields[key] === undefined) delete fields[key];
  return fields;
}

const ELEMENTS = new Set(
  ("model modelDescription shortDescription requirements description components component ports inputPort " +
    "outputPort properties property refs componentID portID layout gui posX posY width height channels channel " +
    "source target port eventChannels eventChannel sources targets eventPort groups group componentId portAlias " +
    "modelGUI Decoration Fullscreen AlwaysOnTop ToSystemTray ShopControlPanel AREGUIWindow").split(" "),
);
const ATTRIBUTES = /^(modelName|version|id|type_id|portTypeID|sync|name|value|portId|portAlias|xmlns.*|xsi:.*)$/;

/** What the schema has no place for cannot be saved, and that is said. */
function* foreignParts(element: XmlElement): Generator<string> {
  const rest = "is not part of the model format. It is ignored, and left out when the model is saved.";
  if (!ELEMENTS.has(element.name)) return yield `The element <${element.name}> ${rest}`;
  for (const name in element.attributes) {
    if (!ATTRIBUTES.test(name)) yield `The attribute ${name} of <${element.name}> ${rest}`;
  }
  for (const child of childrenOf(element)) yield* foreignParts(child);
}
