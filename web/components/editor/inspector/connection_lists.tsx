/** A component's ports and events, each with what it is connected to. */
import { ArrowLeft, ArrowRight, Trash2 } from "lucide-preact";
import type { Channel, ChannelEnd, Component } from "../../../../models/model.ts";
import type { PluginDescription, PortDescription } from "../../../../models/plugin_description.ts";
import { disconnect } from "../../../editing/channels.ts";
import { setSynchronized } from "../../../editing/components.ts";
import { eventWireKey, type Side } from "../../../editing/diagram.ts";
import { edit } from "../actions/editing.ts";
import { endName, selectChannel } from "../actions/wiring.tsx";
import { valueText } from "../canvas/wire.tsx";
import { IconButton } from "../controls/buttons.tsx";
import { Checkbox } from "../controls/fields.tsx";
import { showsActivity, valuesOf } from "../state/activity.ts";
import { diagram, model, selection } from "../state/document.ts";
import { announce } from "../state/notices.ts";
import { locked } from "../state/runtime.ts";
import { focusSoon } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";

export const SIDE_NAMES = {
  inputs: "Inputs",
  outputs: "Outputs",
  listeners: "Event listeners",
  triggers: "Event triggers",
} as const;

interface Props {
  component: Component;
  plugin?: PluginDescription;
}

export function PortList(props: Props) {
  return (["inputs", "outputs"] as const).map((side) => <SideList key={side} {...props} side={side} />);
}

export function EventList(props: Props) {
  return (["listeners", "triggers"] as const).map((side) => <SideList key={side} {...props} side={side} />);
}

function SideList({ component, plugin, side }: Props & { side: Side }) {
  const [isData, receives] = [side === "inputs" || side === "outputs", side === "inputs" || side === "listeners"];
  const near = (channel: Channel): ChannelEnd => receives ? channel.target : channel.source;
  const attached = (isData ? model.value.channels : model.value.eventChannels)
    .filter((channel) => near(channel).component === component.id);
  const known = new Map<string, Partial<PortDescription>>(plugin?.[side].map((port) => [port.id, port]));
  const listed = component.ports.filter(({ direction }) => `${direction}s` === side);
  const ids = [...new Set([...known.keys(), ...listed.map(({ id }) => id), ...attached.map((one) => near(one).port)])];
  return (
    <section aria-label={t(SIDE_NAMES[side])}>
      <h3>{t(SIDE_NAMES[side])}</h3>
      {ids.length === 0 && <p class="hint">{t("None")}</p>}
      {ids.map((id) => {
        const sync = listed.find((port) => port.id === id)?.sync ?? false;
        return (
          <div key={id} class="port-entry" role="group" aria-label={id}>
            <div class="row">
              <b class="name">{id}</b>
              {side === "outputs" && showsActivity.value && (
                <LatestValue output={{ component: component.id, port: id }} />
              )}
              {known.get(id)?.type && <span class="tag">{known.get(id)!.type}</span>}
            </div>
            <p class="hint" lang="en">{known.get(id)?.description}</p>
            {attached.filter((channel) => near(channel).port === id).map((channel, index) => (
              <Link key={index} {...{ channel, receives, isData }} />
            ))}
            {side === "inputs" && (ids.length > 1 || sync) && (
              <Checkbox
                label={t("Synchronized")}
                checked={sync}
                disabled={locked.value}
                onChange={(on) => edit((model) => setSynchronized(model, component.id, id, on))}
              />
            )}
          </div>
        );
      })}
    </section>
  );
}

function LatestValue({ output }: { output: ChannelEnd }) {
  const value = valuesOf(output).value.at(-1);
  return <code>{value !== undefined && valueText(value, 16)}</code>;
}

function Link({ channel, receives, isData }: { channel: Channel; receives: boolean; isData: boolean }) {
  const { source, target } = channel;
  const [Arrow, name] = receives ? [ArrowLeft, endName(source)] : [ArrowRight, endName(target)];
  const [from, to] = [source, target].map(({ component }) => diagram.value.byComponent.get(component)?.key);
  const show = (): void => {
    if (isData) return selectChannel(source, target);
    selection.value = { nodes: [], wires: [eventWireKey(from!, to!)] };
    focusSoon("#inspector");
  };
  return (
    <div class="row">
      <button type="button" class="row-button link" disabled={!from || !to || (from === to && isData)} onClick={show}>
        <Arrow size={14} />
        <span class="name">{name}</span>
      </button>
      <IconButton
        icon={Trash2}
        label={t("Disconnect {name}", { name })}
        disabled={locked.value}
        onClick={() => (edit((model) => disconnect(model, [channel])),
          announce(t("Deleted.")),
          focusSoon("#inspector"))}
      />
    </div>
  );
}
