/** The palette of plugins, and the list of the model's own components. */
import { signal } from "@preact/signals";
import { ChevronRight, Trash2 } from "lucide-preact";
import { type PluginDescription, shortTypeName } from "../../../models/plugin_description.ts";
import { api } from "../../client/api.ts";
import { fileTitle } from "../../editing/names.ts";
import { paletteSections, searchPlugins } from "../../editing/palette.ts";
import { addPlugin, goTo } from "./actions/editing.ts";
import { addSavedGroup, groupChanges, GROUPS_FOLDER, mayDelete, savedGroups } from "./actions/files.ts";
import { PLUGIN_DRAG } from "./canvas/canvas.tsx";
import { select } from "./canvas/pointing.ts";
import { IconButton } from "./controls/buttons.tsx";
import { ChoiceList, stepThroughRows } from "./controls/choice_list.tsx";
import { TextField } from "./controls/fields.tsx";
import { tabPanel, Tabs } from "./controls/tabs.tsx";
import { useLoaded } from "./controls/use_loaded.ts";
import { KindBadge } from "./kind_badge.tsx";
import { plugins } from "./state/catalogue.ts";
import { diagram, model } from "./state/document.ts";
import { attempt } from "./state/notices.ts";
import { connected, locked } from "./state/runtime.ts";
import { selectsSeveral, sidebarTab } from "./state/workspace.ts";
import { t } from "./texts/mod.ts";

const KIND_HEADINGS = { sensor: "Sensors", processor: "Processors", actuator: "Actuators" } as const;

const query = signal("");
const openCategory = signal<string | undefined>(undefined);

export function Sidebar() {
  const tab = sidebarTab.value;
  return (
    <aside id="sidebar" class="panel" aria-label={t("Components")} tabIndex={-1} data-scan>
      <Tabs
        label={t("Components")}
        panel="sidebar-panel"
        tabs={[["palette", t("Palette")], ["outline", t("In this model")]]}
        value={tab}
        onChange={(next) => sidebarTab.value = next}
      />
      <div class="panel-body" {...tabPanel("sidebar-panel", tab)}>{tab === "palette" ? <Palette /> : <Outline />}</div>
    </aside>
  );
}

function add(plugin: PluginDescription | undefined): void {
  if (plugin) attempt(() => (addPlugin(plugin), query.value = ""));
}

function Palette() {
  const all = [...plugins.value.values()];
  const found = query.value.trim() ? searchPlugins(all, query.value) : undefined;
  return (
    <div class="palette" onKeyDown={stepThroughRows}>
      <TextField
        bare
        id="palette-search"
        kind="search"
        label={t("Search the palette")}
        placeholder={t("Search")}
        value={query.value}
        onInput={(text) => query.value = text}
        onEnter={() => add(found?.[0])}
      />
      <p class="visually-hidden" role="status">{found && t("Found: {count}", { count: found.length })}</p>
      {all.length === 0 && <p class="empty">{t("Connect to the runtime to get its plugins.")}</p>}
      {found?.length === 0 && <p class="empty">{t("Nothing matches.")}</p>}
      {found ? <ul>{found.map((plugin) => <Entry key={plugin.id} plugin={plugin} found />)}</ul> : (
        <>
          {paletteSections(all).map(({ kind, categories }) =>
            categories.length > 0 && (
              <section key={kind} aria-label={t(KIND_HEADINGS[kind])} data-scan>
                <h2>{t(KIND_HEADINGS[kind])}</h2>
                {categories.map((category) => <Category key={category.name} {...category} />)}
              </section>
            )
          )}
          {connected.value && <SavedGroups />}
        </>
      )}
    </div>
  );
}

function Category({ name, plugins }: { name: string; plugins: PluginDescription[] }) {
  const { kind } = plugins[0]!;
  const isOpen = openCategory.value === `${kind} ${name}`;
  return (
    <>
      <button
        type="button"
        class="row-button category"
        aria-expanded={isOpen}
        data-row
        onClick={() => openCategory.value = isOpen ? undefined : `${kind} ${name}`}
      >
        <KindBadge kind={kind} category={name} />
        <span class="name" lang="en">{name}</span>
        <ChevronRight size={15} />
      </button>
      {isOpen && <ul class="nested">{plugins.map((plugin) => <Entry key={plugin.id} plugin={plugin} />)}</ul>}
    </>
  );
}

function Entry({ plugin, found }: { plugin: PluginDescription; found?: boolean }) {
  const { id, kind, category, summary, support } = plugin;
  return (
    <li>
      <button
        type="button"
        class="row-button entry"
        title={summary}
        aria-disabled={locked.value || undefined}
        draggable
        data-row
        data-plugin={id}
        onClick={() => add(plugin)}
        onDragStart={({ dataTransfer }) => dataTransfer?.setData(PLUGIN_DRAG, id)}
      >
        {found && <KindBadge kind={kind} category={category} />}
        <span class="name">
          {shortTypeName(id)} {support === "unavailable" && <span class="tag">{t("cannot run")}</span>}
          {found && <small lang="en">{summary}</small>}
        </span>
      </button>
    </li>
  );
}

function SavedGroups() {
  const { value: files = [] } = useLoaded(savedGroups, [groupChanges.value]);
  const remove = async (file: string): Promise<void> => {
    if (!await mayDelete(fileTitle(file))) return;
    await api("files/remove", { path: `${GROUPS_FOLDER}/${file}` });
    groupChanges.value++;
  };
  return (
    <section aria-label={t("Saved groups")} data-scan>
      <h2>{t("Saved groups")}</h2>
      {files.length === 0 && <p class="hint">{t("Groups that you save are offered here.")}</p>}
      {files.map((file) => (
        <div key={file} class="row">
          <button type="button" class="row-button" data-row onClick={() => attempt(() => addSavedGroup(file))}>
            <KindBadge kind="group" />
            <span class="name">{fileTitle(file)}</span>
          </button>
          <IconButton
            icon={Trash2}
            label={t("Delete {name}", { name: fileTitle(file) })}
            onClick={() => remove(file)}
          />
        </div>
      ))}
    </section>
  );
}

function Outline() {
  const choices = model.value.components.map(({ id, type }) => {
    const node = diagram.value.byComponent.get(id)!;
    return {
      label: id,
      badge: <KindBadge kind={node.kind} category={node.category} />,
      detail: node.kind === "group" ? node.id : id.startsWith(shortTypeName(type)) ? undefined : shortTypeName(type),
      choose: () => selectsSeveral.peek() ? select({ node: node.key }, true) : goTo(id),
    };
  });
  return <ChoiceList empty={t("An empty model")} choices={choices.sort((a, b) => a.label.localeCompare(b.label))} />;
}
