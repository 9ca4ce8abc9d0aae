/** Groups: several components drawn as one. The format has no groups within groups. */
import type { ChannelEnd, Group, Model } from "../../models/model.ts";
import { aliasKey, freshId, takenIds } from "./names.ts";

/** Groups components. Groups among them are merged into the new one, and keep the names of their ports. */
export function groupComponents(model: Model, ids: Iterable<string>): { model: Model; id: string } {
  const members = new Set(ids);
  const merged = model.groups.filter(({ components }) => components.some((id) => members.has(id)));
  for (const id of merged.flatMap(({ components }) => components)) members.add(id);
  const id = freshId("Group", takenIds(model));
  const group = { id, components: [...members], aliases: merged.flatMap(({ aliases }) => aliases) };
  const groups = [...model.groups.filter((other) => !merged.includes(other)), withPortsNamed(model, group)];
  return { model: { ...model, groups }, id };
}

/** Names each port that a channel enters or leaves the group by. A named port stays when its channel is gone. */
export function withPortsNamed(model: Model, group: Group): Group {
  const members = new Set(group.components);
  const aliases = new Map(group.aliases.map(({ port, alias }) => [port, alias]));
  for (const { source, target } of model.channels) {
    if (members.has(source.component) === members.has(target.component)) continue;
    const { component, port } = members.has(source.component) ? source : target;
    if (aliases.has(aliasKey(component, port))) continue;
    const taken = new Set(aliases.values());
    aliases.set(aliasKey(component, port), taken.has(port) ? freshId(port, taken) : port);
  }
  return { ...group, aliases: [...aliases].map(([port, alias]) => ({ port, alias })) };
}

export function ungroup(model: Model, ids: Iterable<string>): Model {
  const gone = new Set(ids);
  return { ...model, groups: model.groups.filter(({ id }) => !gone.has(id)) };
}

export function changeGroup(model: Model, id: string, change: Partial<Pick<Group, "id" | "description">>): Model {
  return { ...model, groups: model.groups.map((group) => group.id === id ? { ...group, ...change } : group) };
}

/** An empty name takes the name away. */
export function nameGroupPort(model: Model, id: string, end: ChannelEnd, alias: string): Model {
  const port = aliasKey(end.component, end.port);
  const named = (group: Group): Group => ({
    ...group,
    aliases: [...group.aliases.filter((other) => other.port !== port), ...alias.trim() ? [{ port, alias }] : []],
  });
  return { ...model, groups: model.groups.map((group) => group.id === id ? named(group) : group) };
}
