import { useSignal } from "@preact/signals";
import { ArrowLeft, CircleHelp, Trash2 } from "lucide-preact";
import type { Component } from "../../../../models/model.ts";
import { type PluginDescription, shortTypeName } from "../../../../models/plugin_description.ts";
import { changeComponent, removeProperty, renameComponent, setProperty } from "../../../editing/components.ts";
import { componentKey, type DiagramNode } from "../../../editing/diagram.ts";
import { holdsWords } from "../../../editing/palette.ts";
import { edit } from "../actions/editing.ts";
import { IconButton } from "../controls/buttons.tsx";
import { TextField } from "../controls/fields.tsx";
import { tabPanel, Tabs } from "../controls/tabs.tsx";
import { showHelp } from "../dialogs/help.tsx";
import { ComponentHost } from "../hosts_view.tsx";
import { KindBadge } from "../kind_badge.tsx";
import { kindName } from "../kinds.ts";
import { LevelIcon } from "../notices.tsx";
import { plugins } from "../state/catalogue.ts";
import { selection } from "../state/document.ts";
import { findings, reports } from "../state/findings.ts";
import { connected, locked } from "../state/runtime.ts";
import { focusSoon, inspectorTab } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { EventList, PortList } from "./connection_lists.tsx";
import { NameField } from "./name_field.tsx";
import { PanelHead } from "./panel_head.tsx";
import { PropertyField } from "./property_field.tsx";

const MOST_UNSEARCHED = 12;

export function ComponentPanel({ component, node }: { component: Component; node: DiagramNode }) {
  const [plugin, tab] = [plugins.value.get(component.type), inspectorTab.value];
  const kind = plugin?.kind ?? "unknown";
  const remarks = [
    ...findings.value.filter((one) => one.component === component.id && !one.property)
      .map(({ severity, message }) => ({ level: severity, message })),
    ...reports.value.filter((one) => one.component === component.id && /ok|waiting/.test(one.level) && one.message),
  ];
  const toGroup = (): void => (selection.value = { nodes: [node.key], wires: [] }, focusSoon("#inspector"));
  return (
    <>
      <PanelHead
        title={component.id}
        detail={`${kindName(kind)} · ${shortTypeName(component.type)}`}
        badge={<KindBadge kind={kind} category={plugin?.category} />}
      >
        {node.kind === "group" && <IconButton icon={ArrowLeft} label={t("Back to the group")} onClick={toGroup} />}
        {plugin && <IconButton icon={CircleHelp} label={t("Help")} onClick={() => showHelp(plugin)} />}
      </PanelHead>
      <Tabs
        label={component.id}
        panel="component-panel"
        tabs={[["properties", t("Properties")], ["ports", t("Ports")], ["events", t("Events")]]}
        value={tab}
        onChange={(next) => inspectorTab.value = next}
      />
      <div key={component.id} class="panel-body form" {...tabPanel("component-panel", tab)} tabIndex={0}>
        {remarks.map(({ level, message }) => (
          <p key={message} class={`remark ${level}`}>
            <LevelIcon level={level} />
            <span lang="en">{message}</span>
          </p>
        ))}
        {tab === "properties" && <Properties component={component} plugin={plugin} />}
        {tab === "ports" && <PortList component={component} plugin={plugin} />}
        {tab === "events" && <EventList component={component} plugin={plugin} />}
      </div>
    </>
  );
}

function Properties({ component, plugin }: { component: Component; plugin?: PluginDescription }) {
  const [{ id }, query, all] = [component, useSignal(""), plugin?.properties ?? []];
  const found = all.filter((property) => holdsWords(`${property.id} ${property.description}`, query.value));
  const strangers = component.properties.filter(({ name }) => !plugin?.properties.some((known) => known.id === name));
  return (
    <>
      {plugin && <p class="summary" lang="en">{plugin.summary}</p>}
      {all.length > MOST_UNSEARCHED && (
        <TextField
          bare
          kind="search"
          label={t("Search the properties")}
          placeholder={t("Search the properties")}
          value={query.value}
          onInput={(text) => query.value = text}
        />
      )}
      {found.length === 0 && all.length > 0 && <p class="empty">{t("Nothing matches.")}</p>}
      {found.map((property) => <PropertyField key={property.id} {...{ component, property }} />)}
      {strangers.map(({ name, value }) => (
        <TextField
          key={name}
          label={name}
          hint={plugin && t("This plugin has no such property. It is kept, and does nothing.")}
          value={value}
          onCommit={(text) => edit((model) => setProperty(model, id, name, text))}
        >
          <IconButton
            icon={Trash2}
            label={t("Delete {name}", { name })}
            onClick={() => edit((model) => removeProperty(model, id, name))}
          />
        </TextField>
      ))}
      <h3>{t("General")}</h3>
      <NameField
        id={id}
        disabled={locked.value}
        keyOf={componentKey}
        rename={(model, to) => renameComponent(model, id, to)}
      />
      <TextField
        kind="multiline"
        label={t("Description")}
        value={component.description ?? ""}
        onCommit={(description) => edit((model) => changeComponent(model, id, (one) => ({ ...one, description })))}
      />
      {connected.value && <ComponentHost component={component} />}
    </>
  );
}
