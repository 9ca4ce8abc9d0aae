import type { Channel } from "../../../../models/model.ts";
import { connectEvent, describeChannel, disconnect, sameEnd } from "../../../editing/channels.ts";
import type { DiagramNode, NodePort } from "../../../editing/diagram.ts";
import { edit, goTo } from "../actions/editing.ts";
import { endName } from "../actions/wiring.tsx";
import { plotPoints, valueText } from "../canvas/wire.tsx";
import { Select, TextField } from "../controls/fields.tsx";
import { showsActivity, valuesOf } from "../state/activity.ts";
import { diagram, model } from "../state/document.ts";
import { locked } from "../state/runtime.ts";
import { t } from "../texts/mod.ts";
import { PanelHead } from "./panel_head.tsx";

export function ChannelPanel({ channel }: { channel: Channel }) {
  const ends = [["From output", "outputs", channel.source], ["To input", "inputs", channel.target]] as const;
  return (
    <>
      <PanelHead title={t("Channel")} detail={channel.id} />
      <div class="panel-body form">
        {ends.map(([label, side, end]) => {
          const type = diagram.value.byComponent.get(end.component)?.[side].find((port) => sameEnd(port, end))?.type;
          return (
            <div key={side}>
              <h3>{t(label)}</h3>
              <button type="button" class="row-button link" onClick={() => goTo(end.component)}>
                <span class="name">{endName(end)}</span> {type && <span class="tag">{type}</span>}
              </button>
            </div>
          );
        })}
        {showsActivity.value && <Plot channel={channel} />}
        <TextField
          kind="multiline"
          label={t("Description")}
          value={channel.description ?? ""}
          onCommit={(text) => edit((model) => describeChannel(model, channel, text))}
        />
      </div>
    </>
  );
}

function Plot({ channel }: { channel: Channel }) {
  const values = valuesOf(channel.source).value;
  return (
    <div class="plot">
      <h3>{t("Live values")}</h3>
      <code>{values.length > 0 ? valueText(values.at(-1)!, 200) : t("None")}</code>
      <svg viewBox="-2 -4 284 88" aria-hidden="true">
        <polyline points={plotPoints(values, 280, 80)} />
      </svg>
    </div>
  );
}

/** A row for each listener, with the triggers that fire it and room for one more. */
export function EventTable({ from, to }: { from: DiagramNode; to: DiagramNode }) {
  const between = model.value.eventChannels
    .filter(({ source, target }) => from.members.includes(source.component) && to.members.includes(target.component));
  const choices = [["", "—"] as const, ...from.triggers.map(({ label }, index) => [String(index), label] as const)];
  const choose = (listener: NodePort, index: string, present?: Channel): void =>
    edit((model) =>
      index === ""
        ? disconnect(model, present ? [present] : [])
        : connectEvent(model, from.triggers[Number(index)]!, listener, present)
    );
  return (
    <>
      <PanelHead title={t("Event channel")} detail={`${from.id} → ${to.id}`} />
      <div class="panel-body form">
        {between.length === 0 && <p class="summary">{t("Choose a trigger for a listener.")}</p>}
        <table class="events">
          <thead>
            <tr>
              <th scope="col">{t("Listener")}</th>
              <th scope="col">{t("Trigger")}</th>
            </tr>
          </thead>
          <tbody>
            {to.listeners.map((listener) => {
              const present = between.filter(({ target }) => sameEnd(target, listener));
              const room = present.length < from.triggers.length ? [undefined] : [];
              return (
                <tr key={listener.label} class={present.length > 0 ? "used" : ""}>
                  <th scope="row">{listener.label}</th>
                  <td>
                    {[...present, ...room].map((channel, row) => (
                      <Select
                        key={row}
                        bare
                        label={t("Trigger {number} for {name}", { number: row + 1, name: listener.label })}
                        value={channel ? String(from.triggers.findIndex((one) => sameEnd(one, channel.source))) : ""}
                        choices={choices}
                        disabled={locked.value}
                        onChange={(index) => choose(listener, index, channel)}
                      />
                    ))}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        {between.length > 0 && <h3>{t("Description")}</h3>}
        {between.map((channel, index) => (
          <TextField
            key={index}
            label={`${channel.source.port} → ${channel.target.port}`}
            value={channel.description ?? ""}
            onCommit={(text) => edit((model) => describeChannel(model, channel, text))}
          />
        ))}
      </div>
    </>
  );
}
