import assert from "node:assert/strict";
import { test } from "node:test";
import { shortTypeName } from "../../models/plugin_description.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { readProperties } from "../../plugins/sdk/instance.ts";

const catalogue = await loadCatalogue();
const entries = [...catalogue.values()];

/** Asserts that no plugin has a fault, and lists all that do. */
function none(faultsOf: (entry: typeof entries[number]) => (string | false | undefined)[]) {
  assert.ok(entries.length > 0);
  assert.deepEqual(entries.flatMap((e) => faultsOf(e).filter(Boolean).map((fault) => `${e.plugin.id}: ${fault}`)), []);
}

test("Ids are unique, even as the file names of their reference pages", () => {
  const seen = new Set<string>();
  none(({ plugin: { id } }) => {
    const name = shortTypeName(id).toLowerCase();
    return [
      !/^[A-Za-z][\w.-]*$/.test(id) && "the id holds a character that a file name cannot",
      seen.size === seen.add(name).size && "another type has the same name",
    ];
  });
});

test("Every plugin, port, event and property is described", () => {
  none(({ description: { summary, support, note, inputs, outputs, listeners, triggers, properties } }) => [
    !/^\S.*\.$/.test(summary) && "the summary is not one line that ends in a full stop",
    support !== "tested" && note.trim() === "" && `the support level "${support}" needs a note`,
    ...[...inputs, ...outputs, ...listeners, ...triggers, ...properties]
      .map(({ id, description }) => description.trim() === "" && `${id} has no description`),
  ]);
});

test("Every plugin lies in the folder of its category", () => {
  none(({ module, description: { category, support } }) => {
    const folder = category.toLowerCase().replace(/\W+/g, "_");
    return [support !== "unavailable" && module.split("/")[1] !== folder && `${module} is not in ${folder}/`];
  });
});

test("Every plugin takes its own defaults, and a model that gives no properties", () => {
  none(({ plugin }) => {
    const defaults = Object.fromEntries(Object.entries(plugin.properties).map(([id, p]) => [id, String(p.default)]));
    return [defaults, {}].flatMap((texts) => readProperties(plugin, texts).refusals.map(({ message }) => message));
  });
});

test("Every companion exists", () => {
  none(({ description }) => description.companions.map((id) => !catalogue.has(id) && `there is no companion ${id}`));
});
