/** The plugins that the editor knows: those of the runtime, or a saved component collection. */
import { computed, signal } from "@preact/signals";
import type { Descriptions, PluginDescription } from "../../../../models/plugin_description.ts";
import { api } from "../../../client/api.ts";
import { shelf } from "./browser_store.ts";
import { options } from "./options.ts";

export interface Collection {
  /** Its name. The runtime's own has none, and is kept for working without a connection. */
  id: string;
  plugins: PluginDescription[];
}

export const collections = shelf<Collection>("collections");
export const runtimeCollection = signal<Collection>({ id: "", plugins: [] });
export const chosenCollection = signal<Collection | undefined>(undefined);
export const activeCollection = computed(() => chosenCollection.value ?? runtimeCollection.value);

export const plugins = computed<Descriptions>(() =>
  new Map(activeCollection.value.plugins.map((plugin) => [plugin.id, plugin]))
);

export async function downloadCollection(): Promise<void> {
  const { plugins } = await api("plugins/list", {});
  if (JSON.stringify(plugins) === JSON.stringify(runtimeCollection.peek().plugins)) return;
  runtimeCollection.value = { id: "", plugins };
  // The copy only matters without a connection.
  collections.put(runtimeCollection.peek()).catch(() => {});
}

export async function restoreCollections(): Promise<void> {
  const { collection } = options.peek();
  runtimeCollection.value = await collections.get("") ?? runtimeCollection.peek();
  if (collection) chosenCollection.value = await collections.get(collection);
}
