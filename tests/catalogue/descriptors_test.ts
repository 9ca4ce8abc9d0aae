import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import type { PluginDescription } from "../../models/plugin_description.ts";
import { readBoolean, readNumber } from "../../models/property_values.ts";
import { childOf, childrenOf, readXml, type XmlElement } from "../../models/xml.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { referenceFiles, withReference } from "../fixtures/reference.ts";
import { DEPARTURES } from "./departures.ts";

/** An interface as named entries, such as "input sigIn", so that a difference can be pointed at. */
type Interface = Map<string, unknown>;

function ours(plugin: PluginDescription): Interface {
  return new Map<string, unknown>([
    ["kind", plugin.kind],
    ["category", plugin.category],
    ...plugin.inputs.map(({ id, type, required = false }) => [`input ${id}`, { type, required }] as const),
    ...plugin.outputs.map(({ id, type }) => [`output ${id}`, { type }] as const),
    ...plugin.listeners.map(({ id }) => [`listener ${id}`, true] as const),
    ...plugin.triggers.map(({ id }) => [`trigger ${id}`, true] as const),
    ...plugin.properties.map(({ id, type, default: value, choices }) =>
      [`property ${id}`, { type, value, choices: choices?.map((label) => label.trim()) }] as const
    ),
  ]);
}

function theirs(descriptor: XmlElement): Interface {
  const all = (group: string, name: string) => childrenOf(childOf(descriptor, group), name);
  const textOf = (parent: XmlElement, name: string) => childOf(parent, name)?.text.trim();
  const property = ({ attributes: { name, type, value = "", combobox } }: XmlElement) => {
    const meant = type === "string" ? value : type === "boolean" ? readBoolean(value) : readNumber(value);
    const choices = combobox ? combobox.split("//").map((label) => label.trim()) : undefined;
    return [`property ${name}`, { type, value: meant ?? value, choices }] as const;
  };
  return new Map<string, unknown>([
    ["kind", textOf(descriptor, "type")],
    ["category", childOf(descriptor, "type")!.attributes.subtype],
    ...all("ports", "inputPort").map((port) =>
      [`input ${port.attributes.id}`, {
        type: textOf(port, "dataType"),
        required: textOf(port, "mustBeConnected") === "true",
      }] as const
    ),
    ...all("ports", "outputPort").map((p) => [`output ${p.attributes.id}`, { type: textOf(p, "dataType") }] as const),
    ...all("events", "eventListenerPort").map((event) => [`listener ${event.attributes.id}`, true] as const),
    ...all("events", "eventTriggererPort").map((event) => [`trigger ${event.attributes.id}`, true] as const),
    ...all("properties", "property").map(property),
  ]);
}

test("Each plugin's interface equals its descriptor, but for the listed departures", withReference, async () => {
  const descriptors = new Map(
    referenceFiles("descriptors", /\.xml$/)
      .flatMap((path) => childrenOf(readXml(Deno.readFileSync(path)), "componentType"))
      .map((descriptor) => [descriptor.attributes.id, theirs(descriptor)]),
  );
  const faults: string[] = [];
  for (const [id, { description }] of await loadCatalogue()) {
    const [expected, actual] = [descriptors.get(id), ours(description)];
    if (!expected) {
      if (!id.startsWith("ablemesh.")) faults.push(`${id} has no descriptor: our own types are named ablemesh.Name`);
      continue;
    }
    const departures = DEPARTURES[id] ?? {};
    for (const entry of new Set([...expected.keys(), ...actual.keys(), ...Object.keys(departures)])) {
      const same = isDeepStrictEqual(actual.get(entry), expected.get(entry));
      const [is, should] = [actual, expected].map((side) => JSON.stringify(side.get(entry)) ?? "absent");
      if (!same && !departures[entry]) faults.push(`${id}: ${entry} is ${is}, but in the descriptor ${should}`);
      if (same && departures[entry]) faults.push(`${id}: ${entry} is listed as a departure, but is none`);
    }
  }
  assert.equal(faults.join("\n"), "");
});
