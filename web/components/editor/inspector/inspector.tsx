/** The panel on the right, which shows whatever is selected. */
import type { Model } from "../../../../models/model.ts";
import { eventWireKey } from "../../../editing/diagram.ts";
import { edit } from "../actions/editing.ts";
import { showProperties } from "../canvas/keys.ts";
import { COMMANDS } from "../command_table.tsx";
import { CommandButton } from "../commands.tsx";
import { TextField } from "../controls/fields.tsx";
import { DesignerPanel } from "../designer/designer_panel.tsx";
import { KindBadge } from "../kind_badge.tsx";
import { diagram, inspected, model, selectedNodes, selectedWires, selection } from "../state/document.ts";
import { locked } from "../state/runtime.ts";
import { view } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { ChannelPanel, EventTable } from "./channel_panels.tsx";
import { ComponentPanel } from "./component_panel.tsx";
import { GroupPanel } from "./group_panel.tsx";
import { PanelHead } from "./panel_head.tsx";

export function Inspector() {
  return (
    <aside id="inspector" class="panel" aria-label={t("Properties")} tabIndex={-1} data-scan>
      {view.value === "designer" ? <DesignerPanel /> : <SelectionPanel />}
    </aside>
  );
}

function SelectionPanel() {
  const [nodes, wires] = [selectedNodes.value, selectedWires.value];
  const count = nodes.length + wires.length;
  if (count > 1) return <SeveralPanel count={count} />;
  if (inspected.value) return <ComponentPanel component={inspected.value} node={nodes[0]!} />;
  if (nodes[0]) return <GroupPanel node={nodes[0]} />;
  const [key] = selection.value.wires;
  if (wires[0]?.kind === "data") return <ChannelPanel key={key} channel={wires[0].channels[0]!} />;
  // An event channel is selected from when it is drawn, which is before it carries any event.
  const [from, to] = (key ? JSON.parse(key) as string[] : []).map((end) => diagram.value.byKey.get(end));
  if (from && to && key === eventWireKey(from.key, to.key)) return <EventTable key={key} from={from} to={to} />;
  return <ModelPanel />;
}

function SeveralPanel({ count }: { count: number }) {
  const { alignLeft, alignTop, group } = COMMANDS;
  return (
    <>
      <PanelHead title={t("Selected: {count}", { count })} />
      <div class="panel-body form">
        <div class="row wrap">
          {[alignLeft, alignTop, group].map((command) => <CommandButton key={command.label} command={command} named />)}
        </div>
        <ul>
          {selectedNodes.value.slice(0, MOST_LISTED).map(({ key, id, kind, category }) => (
            <li key={key}>
              <button
                type="button"
                class="row-button"
                onClick={() => (selection.value = { nodes: [key], wires: [] }, showProperties())}
              >
                <KindBadge kind={kind} category={category} />
                <span class="name">{id}</span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}

const MOST_LISTED = 100;
const DESCRIPTIONS = [
  ["short", "Short description"],
  ["requirements", "Requirements"],
  ["detailed", "Detailed description"],
] as const;

function ModelPanel() {
  const { name, description, components, channels, eventChannels } = model.value;
  const described = (model: Model, part: string, text: string): Model => ({
    ...model,
    description: { short: "", requirements: "", detailed: "", ...model.description, [part]: text },
  });
  const counts = [["Components", components], ["Channels", channels], ["Events", eventChannels]] as const;
  return (
    <>
      <PanelHead title={t("Model")} />
      <div class="panel-body form">
        <dl class="counts">
          {counts.map(([label, { length }]) => (
            <div key={label}>
              <dt>{t(label)}</dt>
              <dd>{length}</dd>
            </div>
          ))}
        </dl>
        {DESCRIPTIONS.map(([part, label]) => (
          <TextField
            key={part}
            kind="multiline"
            label={t(label)}
            value={description?.[part] ?? ""}
            disabled={locked.value}
            onCommit={(text) => edit((model) => described(model, part, text))}
          />
        ))}
        <TextField
          label={t("Model id")}
          hint={t("The runtime keeps what it remembers for this model, such as slider positions, under this id.")}
          value={name}
          disabled={locked.value}
          onCommit={(name) => edit((model) => ({ ...model, name }))}
        />
      </div>
    </>
  );
}
