import type { Channel, ChannelEnd, Component, Model } from "./model.ts";
import type { Descriptions, PluginDescription } from "./plugin_description.ts";
import { initialValue, isPassedOver } from "./property_values.ts";
import { messageOf, quoted } from "./refusal.ts";

/** An error keeps a model from being deployed. A warning does not. */
export interface Problem {
  severity: "error" | "warning";
  component?: string;
  property?: string;
  channel?: string;
  message: string;
}

/** A problem as one line that starts with its component. */
export function problemText({ component, message }: Problem): string {
  return component === undefined ? message : `${component}: ${message}`;
}

/** Every problem of a model at once, in the order of its components. */
export function validateModel(model: Model, plugins: Descriptions): Problem[] {
  const problems: Problem[] = [];
  const components = new Map<string, Component>();
  for (const component of model.components) {
    if (components.has(component.id)) {
      problems.push(error(component.id, "two components have this id. Rename one of them."));
    }
    components.set(component.id, component);
    problems.push(...componentProblems(component, plugins.get(component.type)));
  }

  const checkEnd = (channel: Channel, end: ChannelEnd, side: Side): void => {
    const component = components.get(end.component);
    const plugin = component && plugins.get(component.type);
    if (!component) {
      const message = `channel ${channel.id} is attached to this component, which is not in the model. ` +
        "Delete the channel.";
      problems.push({ ...error(end.component, message), channel: channel.id });
    } else if (plugin && !plugin[side].some(({ id }) => id === end.port)) {
      const missing = `${plugin.id} has no ${side.slice(0, -1)} ${quoted(end.port)}`;
      // The original skips a channel to an unknown listener, and refuses the other three.
      const problem = side === "listeners"
        ? warning(component.id, `${missing}, so channel ${channel.id} does nothing.`)
        : error(component.id, `${missing}. Delete or reconnect channel ${channel.id}.`);
      problems.push({ ...problem, channel: channel.id });
    }
  };
  for (const channel of model.channels) {
    checkEnd(channel, channel.source, "outputs");
    checkEnd(channel, channel.target, "inputs");
  }
  for (const channel of model.eventChannels) {
    checkEnd(channel, channel.source, "triggers");
    checkEnd(channel, channel.target, "listeners");
  }

  const connected = new Set(model.channels.map(({ target }) => `${target.component}\n${target.port}`));
  for (const { id, ports } of model.components) {
    for (const port of ports) {
      if (!port.sync || connected.has(`${id}\n${port.id}`)) continue;
      const message = `input ${port.id} is synchronized but not connected, so the other synchronized inputs wait ` +
        "for ever. Connect it, or switch its synchronization off.";
      problems.push(warning(id, message));
    }
  }

  const order = new Map(model.components.map(({ id }, index) => [id, index]));
  const rank = ({ component }: Problem): number => order.get(component ?? "") ?? order.size;
  return problems.sort((a, b) => rank(a) - rank(b));
}

type Side = "inputs" | "outputs" | "listeners" | "triggers";

function componentProblems({ id, type, ports, properties }: Component, plugin?: PluginDescription): Problem[] {
  if (!plugin) {
    return [error(id, `no plugin service offers the type ${type}. Start that service, or replace the component.`)];
  }
  if (plugin.support === "unavailable") return [error(id, `${type} cannot run. ${plugin.note}`)];

  const problems: Problem[] = [];
  if (id === "") problems.push(error(id, `a component of type ${type} has an empty id. Give it a name.`));
  for (const port of ports) {
    if (plugin[`${port.direction}s`].some((known) => known.id === port.id)) continue;
    problems.push(warning(id, `${type} has no ${port.direction} ${quoted(port.id)}. It is kept, and does nothing.`));
  }
  for (const { name, value } of properties) {
    const report = (problem: Problem): void => void problems.push({ ...problem, property: name });
    const property = plugin.properties.find((known) => known.id === name);
    if (!property) {
      report(warning(id, `${type} has no property ${quoted(name)}. It is kept, and does nothing.`));
      continue;
    }
    try {
      const used = initialValue(property, value);
      const shown = property.choices?.[used as number] ?? String(used);
      if (isPassedOver(property, value) && shown !== value) {
        report(warning(id, `${name} is ${quoted(value)}, which is passed over. It runs with ${shown}.`));
      }
    } catch (refusal) {
      report(error(id, messageOf(refusal)));
    }
  }
  return problems;
}

function error(component: string, message: string): Problem {
  return { severity: "error", component, message };
}

function warning(component: string, message: string): Problem {
  return { severity: "warning", component, message };
}
