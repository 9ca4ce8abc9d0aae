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
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const whole = words.join("");
  const rank = ({ id, support }: PluginDescription): number => {
    const name = shortTypeName(id).toLowerCase();
    if (name === whole) return 0;
    return (name.startsWith(whole) ? 1 : name.includes(whole) ? 2 : 3) + (support === "unavailable" ? 3 : 0);
  };
  return offered(plugins).filter(({ id, category, summary }) => {
    const text = `${shortTypeName(id)} ${category} ${summary}`.toLowerCase();
    return words.every((word) => text.includes(word));
  }).sort((a, b) => rank(a) - rank(b));
}

function offered(plugins: Iterable<PluginDescription>): PluginDescription[] {
  return [...plugins].filter(({ internal }) => !internal)
    .sort((a, b) => shortTypeName(a.id).localeCompare(shortTypeName(b.id)));
}
