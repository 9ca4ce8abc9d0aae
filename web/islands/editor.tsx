/** The editor: its parts, and what starts with it. */
import { effect } from "@preact/signals";
import { loadStored, modelTitle, openFile } from "../components/editor/actions/files.ts";
import { download } from "../components/editor/actions/running.ts";
import { Banner, StatusBar, TopBar, ViewBar } from "../components/editor/bars.tsx";
import { Canvas } from "../components/editor/canvas/canvas.tsx";
import { select } from "../components/editor/canvas/pointing.ts";
import { tabPanel } from "../components/editor/controls/tabs.tsx";
import { Designer } from "../components/editor/designer/designer.tsx";
import { Dialogs, openDialogs } from "../components/editor/dialogs/dialog.tsx";
import { Drawer } from "../components/editor/drawer.tsx";
import { HostsView } from "../components/editor/hosts_view.tsx";
import { Inspector } from "../components/editor/inspector/inspector.tsx";
import { OpenMenu } from "../components/editor/menus.tsx";
import { Notices } from "../components/editor/notices.tsx";
import { onShortcut } from "../components/editor/shortcuts.ts";
import { Sidebar } from "../components/editor/sidebar.tsx";
import { followActivity } from "../components/editor/state/activity.ts";
import { downloadCollection, restoreCollections } from "../components/editor/state/catalogue.ts";
import { diagram, unsaved } from "../components/editor/state/document.ts";
import { keepDrafts, restoreDraft } from "../components/editor/state/drafts.ts";
import { attempt } from "../components/editor/state/notices.ts";
import { COLOURED_PARTS, language, options } from "../components/editor/state/options.ts";
import { followRuntime } from "../components/editor/state/runtime.ts";
import { reveal, selectsSeveral, view, zoomToFit } from "../components/editor/state/workspace.ts";
import { followSwitch } from "../components/editor/switch_scanning.ts";
import { t } from "../components/editor/texts/mod.ts";

export function Editor() {
  const [shown, { palette, inspector }] = [view.value, options.value];
  return (
    <div class="editor">
      <TopBar />
      {palette && shown === "model" && <Sidebar />}
      <main>
        <ViewBar />
        <Banner />
        <div {...tabPanel("view", shown)} tabIndex={-1}>
          {shown === "model" ? <Canvas /> : shown === "designer" ? <Designer /> : <HostsView />}
        </div>
        <Drawer />
        <OpenMenu />
        <PageNotices />
      </main>
      {inspector && shown !== "hosts" && <Inspector />}
      <StatusBar />
      <Dialogs />
    </div>
  );
}

function PageNotices() {
  return openDialogs.value.length === 0 ? <Notices /> : null;
}

/** Brings back this tab's work before `draw` shows the editor, and then follows `?open=FILE` or `?download`. */
export async function startEditor(draw: () => void): Promise<void> {
  // A browser without storage still gets an editor, and is told so when the first draft cannot be kept.
  await Promise.allSettled([restoreCollections(), restoreDraft()]);
  draw();
  zoomToFit();
  for (const follow of [keepDrafts, followRuntime, followActivity]) follow();
  followSwitch({
    reveal: (key) => reveal(diagram.peek().byKey.get(key)!),
    select: (node) => select({ node }, selectsSeveral.peek()),
  });
  effect(() => {
    document.title = `${unsaved.value ? "• " : ""}${modelTitle()} – ${t("Ablemesh editor")}`;
    document.documentElement.lang = language.value;
    const { style } = document.documentElement;
    for (const part of COLOURED_PARTS) style.setProperty(`--${part}`, options.value.colours[part] ?? null);
  });
  addEventListener("keydown", onShortcut);
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (file) event.preventDefault(), attempt(() => openFile(file));
  });

  const url = new URL(location.href);
  const file = url.searchParams.get("open");
  if (file === null && !url.searchParams.has("download")) return;
  // A reload must bring back the work on it, not the file.
  for (const name of ["open", "download"]) url.searchParams.delete(name);
  history.replaceState(null, "", url);
  await attempt(async () => {
    await downloadCollection();
    await (file === null ? download() : loadStored(file));
  });
}
