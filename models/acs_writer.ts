import type { Box, Channel, ChannelEnd, Component, Group, Model, PortReference, Property } from "./model.ts";
import { tag, textTag, writeXml, type XmlTag } from "./xml.ts";

/** The model as an `.acs` file that is valid against the original's `deployment_model.xsd`. */
export function writeModel(model: Model): string {
  const { description, window } = model;
  return writeXml(tag("model", { modelName: model.name, version: model.version }, [
    description && tag("modelDescription", {}, [
      textTag("shortDescription", description.short),
      textTag("requirements", description.requirements),
      textTag("description", description.detailed),
    ]),
    tag("components", {}, model.components.map(component)),
    section("channels", model.channels.map(dataChannel)),
    section("eventChannels", model.eventChannels.map(eventChannel)),
    // The schema has no place for a group without members.
    section("groups", model.groups.filter(({ components }) => components.length > 0).map(group)),
    window && tag("modelGUI", {}, [
      textTag("Decoration", window.decoration),
      textTag("Fullscreen", window.fullscreen),
      textTag("AlwaysOnTop", window.alwaysOnTop),
      textTag("ToSystemTray", window.toSystemTray),
      textTag("ShopControlPanel", window.showControlPanel),
      box("AREGUIWindow", window.box),
    ]),
  ]));
}

function section(name: string, children: XmlTag[]): XmlTag | undefined {
  return children.length > 0 ? tag(name, {}, children) : undefined;
}

function component({ id, type, description, ports, properties: values, layout, gui }: Component): XmlTag {
  return tag("component", { id, type_id: type }, [
    textTag("description", description),
    tag(
      "ports",
      {},
      ports.map((port) =>
        tag(`${port.direction}Port`, {
          portTypeID: port.id,
          sync: port.direction === "input" ? port.sync : undefined,
        }, [properties(port.properties), reference(port.reference)])
      ),
    ),
    properties(values),
    layout && tag("layout", {}, [wholeTag("posX", layout.x), wholeTag("posY", layout.y)]),
    gui && box("gui", gui),
  ]);
}

function properties(values: Property[]): XmlTag {
  return tag("properties", {}, values.map(({ name, value }) => tag("property", { name, value })));
}

function reference(to: PortReference | undefined): XmlTag | undefined {
  return to && tag("refs", {}, [textTag("componentID", to.component), textTag("portID", to.port)]);
}

function box(name: string, { x, y, width, height }: Box): XmlTag {
  return tag(name, {}, [
    wholeTag("posX", x),
    wholeTag("posY", y),
    wholeTag("width", width),
    wholeTag("height", height),
  ]);
}

function wholeTag(name: string, value: number | undefined): XmlTag | undefined {
  return textTag(name, value === undefined ? undefined : Math.round(value));
}

function dataChannel({ id, description, source, target }: Channel): XmlTag {
  const end = (name: string, { component, port }: ChannelEnd): XmlTag =>
    tag(name, {}, [tag("component", { id: component }), tag("port", { id: port })]);
  return tag("channel", { id }, [textTag("description", description), end("source", source), end("target", target)]);
}

function eventChannel({ id, description, source, target }: Channel): XmlTag {
  const end = (name: string, at: ChannelEnd): XmlTag =>
    tag(`${name}s`, {}, [
      tag(name, {}, [
        tag("component", { id: at.component }),
        tag("eventPort", { id: at.port }),
        reference(at.reference),
      ]),
    ]);
  return tag("eventChannel", { id }, [
    textTag("description", description),
    end("source", source),
    end("target", target),
  ]);
}

function group({ id, description, components, aliases }: Group): XmlTag {
  return tag("group", { id }, [
    textTag("description", description),
    ...components.map((member) => textTag("componentId", member)),
    ...aliases.map(({ port, alias }) => tag("portAlias", { portId: port, portAlias: alias })),
  ]);
}
