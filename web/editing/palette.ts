/** The plugins as the palette offers them. */
import { PLUGIN_KINDS, type PluginDescription, shortTypeName } from "../../models/plugin_description.ts";

export interface PaletteSection {
  kind: PluginDescription["kind"];
  categories: { name: string; plugins: PluginDescription[] }[];
}

export function paletteSections(plugins: Iterable<PluginDescription>): PaletteSection[] {
  const all = offered(plugins);
  return PLUGIN_KINDS.map((kind) => ({
    kind,
    categories: [...Map.groupBy(all.filter((plugin) => plugin.kind === kind), ({ category }) => category)]
      .map(([name, plugins]) => ({ name, plugins })).sort((a, b) => a.name.localeCompare(b.name)),
  }));
}

/** The plugins that hold every word. Those named so come first, and those that cannot run last. */
export function searchPlugins(plugins: Iterable<PluginDescription>, query: string): PluginDescription[] {
  const whole = query.toLowerCase().replace(/\s+/g, "");
  const rank = ({ id, support }: PluginDescription): number => {
    const name = shortTypeName(id).toLowerCase();
    if (name === whole) return 0;
    return (name.startsWith(whole) ? 1 : name.includes(whole) ? 2 : 3) + (support === "unavailable" ? 3 : 0);
  };
  return offered(plugins)
    .filter(({ id, category, summary }) => holdsWords(`${shortTypeName(id)} ${category} ${summary}`, query))
    .sort((a, b) => rank(a) - rank(b));
}

/** What every search field asks: whether each word of the query is somewhere in the text, in any letter case. */
export function holdsWords(text: string, query: string): boolean {
  const lower = text.toLowerCase();
  return query.toLowerCase().split(/\s+/).every((word) => lower.includes(word));
}

function offered(plugins: Iterable<PluginDescription>): PluginDescription[] {
  return [...plugins].filter(({ internal }) => !internal)
    .sort((a, b) => shortTypeName(a.id).localeCompare(shortTypeName(b.id)));
}
