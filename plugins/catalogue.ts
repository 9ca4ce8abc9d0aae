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

interface PluginModule {
  default?: AnyPlugin | AnyPlugin[];
}

/** Every plugin, sorted by id, or only those that the given modules define. */
export async function loadCatalogue(modules: string[] = pluginModules()): Promise<Catalogue> {
  const entries = (await importAll(modules)).flatMap((exported, index) => entriesOf(modules[index]!, exported));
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

/** Through one module made for the purpose. Deno walks the graph for each `import()`, which took three times as long. */
async function importAll(modules: string[]): Promise<PluginModule[]> {
  const source = modules.map((module, n) =>
    `import * as m${n} from ${JSON.stringify(new URL(module, import.meta.url))};`
  );
  source.push(`export default [${modules.map((_, n) => `m${n}`)}];`);
  return (await import(`data:text/javascript,${encodeURIComponent(source.join("\n"))}`)).default;
}

function entriesOf(module: string, exported: PluginModule): CatalogueEntry[] {
  const kind = PLUGIN_KINDS.find((kind) => module.startsWith(`${kind}s/`))!;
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
