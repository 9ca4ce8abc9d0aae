import { type DiagramNode, groupKey } from "../../../editing/diagram.ts";
import { changeGroup, nameGroupPort } from "../../../editing/groups.ts";
import { edit } from "../actions/editing.ts";
import { endName } from "../actions/wiring.tsx";
import { COMMANDS } from "../command_table.tsx";
import { CommandButton } from "../commands.tsx";
import { TextField } from "../controls/fields.tsx";
import { KindBadge } from "../kind_badge.tsx";
import { model, selection } from "../state/document.ts";
import { focusSoon } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { SIDE_NAMES } from "./connection_lists.tsx";
import { NameField } from "./name_field.tsx";
import { PanelHead } from "./panel_head.tsx";

export function GroupPanel({ node }: { node: DiagramNode }) {
  const { id } = node;
  const inspect = (member: string): void => {
    selection.value = { nodes: [node.key], wires: [], member };
    focusSoon("#inspector");
  };
  return (
    <>
      <PanelHead title={id} detail={t("Group")} badge={<KindBadge kind="group" />}>
        <CommandButton command={COMMANDS.saveGroup} />
        <CommandButton command={COMMANDS.ungroup} />
      </PanelHead>
      <div key={id} class="panel-body form">
        <NameField id={id} keyOf={groupKey} rename={(model, to) => changeGroup(model, id, { id: to })} />
        <TextField
          kind="multiline"
          label={t("Description")}
          value={model.value.groups.find((group) => group.id === id)?.description ?? ""}
          onCommit={(description) => edit((model) => changeGroup(model, id, { description }))}
        />
        {(["inputs", "outputs"] as const).filter((side) => node[side].length > 0).map((side) => (
          <section key={side} class="form" aria-label={t(SIDE_NAMES[side])}>
            <h3>{t(SIDE_NAMES[side])}</h3>
            {node[side].map((port) => (
              <TextField
                key={endName(port)}
                label={endName(port)}
                value={port.label}
                onCommit={(alias) =>
                  edit((model) => nameGroupPort(model, id, port, alias))}
              />
            ))}
          </section>
        ))}
        <h3>{t("Components")}</h3>
        <ul>
          {node.members.map((member) => (
            <li key={member}>
              <button type="button" class="row-button link" onClick={() => inspect(member)}>
                <span class="name">{member}</span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
