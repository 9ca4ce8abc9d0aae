import type { PluginDescription, PluginKind } from "../../models/plugin_description.ts";
import type { AnyPlugin, Events } from "./plugin.ts";

/** A plugin's interface as plain data. */
export function describePlugin(plugin: AnyPlugin, kind: PluginKind): PluginDescription {
  const listed = <T>(specs: Record<string, T>): (T & { id: string })[] =>
    Object.entries(specs).map(([id, spec]) => ({ id, ...spec }));
  const events = (specs: Events): PluginDescription["triggers"] =>
    Object.entries(specs).map(([id, description]) => ({ id, description }));
  const { id, category, summary, details, widget } = plugin;
  return {
    id,
    kind,
    category,
    summary,
    details,
    support: plugin.support ?? "tested",
    note: plugin.note ?? "",
    needs: plugin.needs ?? [],
    acts: plugin.acts ?? false,
    companions: plugin.companions ?? [],
    internal: plugin.internal ?? false,
    inputs: listed(plugin.inputs),
    outputs: listed(plugin.outputs),
    listeners: events(plugin.listeners),
    triggers: events(plugin.triggers),
    properties: listed(plugin.properties).map(({ check: _check, ...property }) => property),
    widget: widget && { kind: widget.kind, size: widget.size, external: widget.external },
  };
}
