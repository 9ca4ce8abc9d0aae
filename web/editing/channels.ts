/** Connecting and disconnecting ports and events. */
import type { Channel, ChannelEnd, Model } from "../../models/model.ts";
import type { DataType } from "../../models/port_types.ts";
import { freshId } from "./names.ts";

const WIDENS: Partial<Record<DataType, DataType[]>> = {
  byte: ["integer", "double"],
  char: ["integer", "double"],
  integer: ["double"],
  double: ["integer"],
};

/** The manual's rules. The runtime converts between any two types, but the others can lose a value's meaning. */
export function typesMatch(output: DataType | undefined, input: DataType | undefined): boolean {
  return !output || !input || output === input || (WIDENS[output]?.includes(input) ?? false);
}

export function sameEnd(a: ChannelEnd, b: ChannelEnd): boolean {
  return a.component === b.component && a.port === b.port;
}

/** The channel that an input gets its values from. */
export function channelInto(model: Model, input: ChannelEnd): Channel | undefined {
  return model.channels.find(({ target }) => sameEnd(target, input));
}

/** An input takes one channel, so this replaces the one that it has. */
export function connect(model: Model, source: ChannelEnd, target: ChannelEnd): Model {
  const present = channelInto(model, target);
  if (present && sameEnd(present.source, source)) return model;
  const id = freshId("binding", new Set(model.channels.map(({ id }) => id)));
  const others = model.channels.filter((channel) => !sameEnd(channel.target, target));
  return { ...model, channels: [...others, { id, source: plain(source), target: plain(target) }] };
}

/** Makes a trigger fire a listener. With `replacing`, it takes that channel's place in the order of delivery. */
export function connectEvent(model: Model, source: ChannelEnd, target: ChannelEnd, replacing?: Channel): Model {
  if (model.eventChannels.some((other) => sameEnd(other.source, source) && sameEnd(other.target, target))) return model;
  const channel = { ...replacing, id: `${source.port}_${target.port}`, source: plain(source), target: plain(target) };
  const index = replacing ? model.eventChannels.indexOf(replacing) : -1;
  const eventChannels = index < 0 ? [...model.eventChannels, channel] : model.eventChannels.with(index, channel);
  return { ...model, eventChannels };
}

/** Removes data and event channels. */
export function disconnect(model: Model, channels: Iterable<Channel>): Model {
  const gone = new Set(channels);
  if (gone.size === 0) return model;
  const stays = (channel: Channel): boolean => !gone.has(channel);
  return { ...model, channels: model.channels.filter(stays), eventChannels: model.eventChannels.filter(stays) };
}

export function describeChannel(model: Model, channel: Channel, description: string): Model {
  const change = (other: Channel): Channel => other === channel ? { ...channel, description } : other;
  return { ...model, channels: model.channels.map(change), eventChannels: model.eventChannels.map(change) };
}

function plain({ component, port }: ChannelEnd): ChannelEnd {
  return { component, port };
}
