/** Copying and pasting. What is copied is a model of its own, and so is a saved group. */
import { type Channel, emptyModel, type Model } from "../../models/model.ts";
import { withReferencesTo } from "./components.ts";
import type { Point } from "./geometry.ts";
import { withPortsNamed } from "./groups.ts";
import { freshId, takenIds } from "./names.ts";
import { moveComponents } from "./positions.ts";

/** The components, the channels between them, and the groups that they make up in full. */
export function excerpt(model: Model, ids: Iterable<string>): Model {
  const kept = new Set(ids);
  const within = ({ source, target }: Channel): boolean => kept.has(source.component) && kept.has(target.component);
  return {
    ...emptyModel(model.name),
    components: model.components.filter(({ id }) => kept.has(id)),
    channels: model.channels.filter(within),
    eventChannels: model.eventChannels.filter(within),
    groups: model.groups.filter(({ components }) => components.every((id) => kept.has(id)))
      .map((group) => withPortsNamed(model, group)),
  };
}

/** Adds an excerpt, moved by a distance on the canvas. Ids that are taken get new numbers. */
export function paste(model: Model, part: Model, by: Point): { model: Model; ids: string[] } {
  const claim = (taken: Set<string>) => (id: string): string => {
    const free = taken.has(id) ? freshId(id, taken) : id;
    taken.add(free);
    return free;
  };
  const [claimId, claimChannelId] = [claim(takenIds(model)), claim(new Set(model.channels.map(({ id }) => id)))];
  const components = part.components.map((component) => ({ ...component, id: claimId(component.id) }));
  const ids = components.map(({ id }) => id);
  const newIds = new Map(part.components.map(({ id }, index) => [id, ids[index]!]));
  const added = moveComponents(withReferencesTo({ ...part, components }, newIds), ids, by);
  return {
    ids,
    model: {
      ...model,
      components: [...model.components, ...added.components],
      channels: [...model.channels, ...added.channels.map((one) => ({ ...one, id: claimChannelId(one.id) }))],
      eventChannels: [...model.eventChannels, ...added.eventChannels],
      groups: [...model.groups, ...added.groups.map((group) => ({ ...group, id: claimId(group.id) }))],
    },
  };
}
