/** Plugin descriptions in the XML that AsTeRICS clients read. */
import type { EventDescription, PluginDescription, PortDescription } from "../../../models/plugin_description.ts";
import { tag, textTag, writeXml, type XmlTag } from "../../../models/xml.ts";

export function descriptorsXml(plugins: PluginDescription[]): string {
  return writeXml(tag("componentTypes", {}, plugins.filter(({ internal }) => !internal).map(componentType)));
}

function componentType(plugin: PluginDescription): XmlTag {
  const described = (name: string, { id, description }: EventDescription, ...more: (XmlTag | undefined)[]): XmlTag =>
    tag(name, { id }, [textTag("description", description), ...more]);
  const input = (port: PortDescription): XmlTag =>
    described("inputPort", port, textTag("mustBeConnected", port.required ?? false), textTag("dataType", port.type));
  const size = plugin.widget?.size;
  return tag("componentType", { id: plugin.id, canonical_name: plugin.id }, [
    tag("type", { subtype: plugin.category }, plugin.kind),
    textTag("singleton", false),
    textTag("description", plugin.summary),
    tag("ports", {}, [
      ...plugin.inputs.map(input),
      ...plugin.outputs.map((port) => described("outputPort", port, textTag("dataType", port.type))),
    ]),
    tag("events", {}, [
      ...plugin.listeners.map((listener) => described("eventListenerPort", listener)),
      ...plugin.triggers.map((trigger) => described("eventTriggererPort", trigger)),
    ]),
    tag(
      "properties",
      {},
      plugin.properties.map((property) =>
        tag("property", {
          name: property.id,
          type: property.type,
          value: String(property.default),
          description: property.description,
          combobox: property.choices?.join("//"),
          getStringList: property.dynamic ? "true" : undefined,
        })
      ),
    ),
    size && tag("gui", { IsExternalGUIElement: plugin.widget!.external ? "true" : undefined }, [
      textTag("width", Math.round(size.width / 100)),
      textTag("height", Math.round(size.height / 100)),
    ]),
  ]);
}
