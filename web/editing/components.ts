/** Adding, changing and deleting components. */
import { type Channel, type Component, type Model, withProperty } from "../../models/model.ts";
import { type PluginDescription, shortTypeName } from "../../models/plugin_description.ts";
import type { Point } from "./geometry.ts";
import { withNewBox } from "./gui_boxes.ts";
import { aliasKey, freshId, takenIds } from "./names.ts";
import { layoutAt } from "./positions.ts";

/** Adds a component with every port and property written out, as the original's editor expects them. */
export function addComponent(model: Model, plugin: PluginDescription, at: Point): { model: Model; id: string } {
  const id = freshId(shortTypeName(plugin.id), takenIds(model));
  const component: Component = {
    id,
    type: plugin.id,
    ports: [
      ...plugin.inputs.map(({ id }) => ({ direction: "input" as const, id, sync: false, properties: [] })),
      ...plugin.outputs.map(({ id }) => ({ direction: "output" as const, id, properties: [] })),
    ],
    properties: plugin.properties.map((property) => ({ name: property.id, value: String(property.default) })),
    layout: layoutAt(at),
  };
  const added = { ...model, components: [...model.components, component] };
  return { model: plugin.widget?.size ? withNewBox(added, id, plugin.widget) : added, id };
}

export function changeComponent(model: Model, id: string, change: (component: Component) => Component): Model {
  const index = model.components.findIndex((component) => component.id === id);
  const changed = index < 0 ? undefined : change(model.components[index]!);
  if (!changed || changed === model.components[index]) return model;
  return { ...model, components: model.components.with(index, changed) };
}

export function setProperty(model: Model, id: string, name: string, value: string): Model {
  return changeComponent(model, id, (component) => {
    const unchanged = component.properties.findLast((property) => property.name === name)?.value === value;
    return unchanged ? component : withProperty(component, name, value);
  });
}

export function removeProperty(model: Model, id: string, name: string): Model {
  return changeComponent(model, id, (component) => ({
    ...component,
    properties: component.properties.filter((property) => property.name !== name),
  }));
}

export function setSynchronized(model: Model, id: string, input: string, sync: boolean): Model {
  return changeComponent(model, id, (component) => {
    const index = component.ports.findIndex((port) => port.direction === "input" && port.id === input);
    const port = { ...component.ports[index] ?? { direction: "input" as const, id: input, properties: [] }, sync };
    return { ...component, ports: index < 0 ? [...component.ports, port] : component.ports.with(index, port) };
  });
}

/** Channels and groups follow. Of two components with one id, the first is renamed and the other keeps them. */
export function renameComponent(model: Model, from: string, to: string): Model {
  const renamed = changeComponent(model, from, (component) => ({ ...component, id: to }));
  return renamed.components.some(({ id }) => id === from) ? renamed : withReferencesTo(renamed, new Map([[from, to]]));
}

/** Points channels, groups and port names at the new ids of components that already have them. */
export function withReferencesTo(model: Model, newIds: ReadonlyMap<string, string>): Model {
  const idOf = (id: string): string => newIds.get(id) ?? id;
  const follow = (channel: Channel): Channel => ({
    ...channel,
    source: { ...channel.source, component: idOf(channel.source.component) },
    target: { ...channel.target, component: idOf(channel.target.component) },
  });
  return {
    ...model,
    channels: model.channels.map(follow),
    eventChannels: model.eventChannels.map(follow),
    groups: model.groups.map((group) => ({
      ...group,
      components: group.components.map(idOf),
      aliases: group.aliases.map(({ port, alias }) => {
        const owner = aliasOwner(port, group.components);
        return { port: owner === undefined ? port : idOf(owner) + port.slice(owner.length), alias };
      }),
    })),
  };
}

/** Deletes components with their channels, and the groups that they leave empty. */
export function deleteComponents(model: Model, ids: Iterable<string>): Model {
  const gone = new Set(ids);
  if (gone.size === 0) return model;
  const stays = ({ source, target }: Channel): boolean => !gone.has(source.component) && !gone.has(target.component);
  return {
    ...model,
    components: model.components.filter(({ id }) => !gone.has(id)),
    channels: model.channels.filter(stays),
    eventChannels: model.eventChannels.filter(stays),
    groups: model.groups.map((group) => ({
      ...group,
      components: group.components.filter((id) => !gone.has(id)),
      aliases: group.aliases.filter(({ port }) => {
        const owner = aliasOwner(port, group.components);
        return owner === undefined || !gone.has(owner);
      }),
    })).filter(({ components }) => components.length > 0),
  };
}

/** Ids may hold underscores themselves, so the longest that fits is taken. */
function aliasOwner(key: string, members: string[]): string | undefined {
  return members.filter((id) => key.startsWith(aliasKey(id, ""))).sort((a, b) => b.length - a.length)[0];
}
