/** Finds the plugins: the default exports of the modules in `<kind>s/<category>/`. Listing loads no native code. */
import { PLUGIN_KINDS, type PluginDescription } from "../models/plugin_description.ts";
import { describePlugin } from "./sdk/description.ts";
import type { AnyPlugin } from "./sdk/plugin.ts";

export interface CatalogueEntry {
  plugin: AnyPlugin;
  description: PluginDescription;
  /** The module that defines it, as a path below `plugins/`. */
  module: string;
}

/** Entries by type id. */
export type Catalogue = ReadonlyMap<string, CatalogueEntry>;

/** Every plugin, sorted by id, or only those that the given modules define. */
export async function loadCatalogue(modules: string[] = pluginModules()): Promise<Catalogue> {
  const entries = (await Promise.all(modules.map(entriesOf))).flat();
  const catalogue = new Map<string, CatalogueEntry>();
  for (const entry of entries.sort((a, b) => a.plugin.id < b.plugin.id ? -1 : 1)) {
    const other = catalogue.get(entry.plugin.id);
    if (other) throw new Error(`${entry.plugin.id} is defined in both ${other.module} and ${entry.module}.`);
    catalogue.set(entry.plugin.id, entry);
  }
  return catalogue;
}

/** What validation needs of a catalogue. */
export function descriptionsOf(catalogue: Catalogue): Map<string, PluginDescription> {
  return new Map([...catalogue].map(([id, { description }]) => [id, description]));
}

async function entriesOf(module: string): Promise<CatalogueEntry[]> {
  const kind = PLUGIN_KINDS.find((kind) => module.startsWith(`${kind}s/`))!;
  const exported: { default?: AnyPlugin | AnyPlugin[] } = await import(new URL(module, import.meta.url).href);
  return [exported.default ?? []].flat().map((plugin) => ({
    plugin,
    description: describePlugin(plugin, kind),
    module,
  }));
}

function pluginModules(): string[] {
  const within = (folder: string): Deno.DirEntry[] => [...Deno.readDirSync(new URL(folder, import.meta.url))];
  return within("./").filter(({ name }) => PLUGIN_KINDS.some((kind) => name === `${kind}s`)).flatMap((kind) =>
    within(kind.name).filter(({ isDirectory }) => isDirectory).flatMap((category) =>
      within(`${kind.name}/${category.name}`)
        .filter(({ name }) => name.endsWith(".ts") && !name.endsWith("_test.ts"))
        .map(({ name }) => `${kind.name}/${category.name}/${name}`)
    )
  );
}
