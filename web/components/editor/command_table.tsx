/** Everything that the editor can be told to do, and the menus that offer it. */
import * as icons from "lucide-preact";
import { theme } from "../../client/theme.ts";
import * as editing from "./actions/editing.ts";
import * as files from "./actions/files.ts";
import * as running from "./actions/running.ts";
import { newChannel, newEventChannel } from "./actions/wiring.tsx";
import { showProperties } from "./canvas/keys.ts";
import { announceSelection } from "./canvas/pointing.ts";
import { type Command, isEnabled } from "./commands.tsx";
import { THEME_NAMES } from "./controls/theme_select.tsx";
import { showCollections } from "./dialogs/collections.tsx";
import { showDataFiles } from "./dialogs/data_files.tsx";
import { showAbout, showComponentStatus, showHelp, showKeys } from "./dialogs/help.tsx";
import { showOptions } from "./dialogs/options.tsx";
import { showDrafts, showStored, showVersions } from "./dialogs/stored_models.tsx";
import type { MenuItems } from "./menus.tsx";
import { plugins } from "./state/catalogue.ts";
import { diagram, history, inspected, NOTHING, origin, selection } from "./state/document.ts";
import { selectedNodes, selectedWires } from "./state/document.ts";
import { ARRANGEMENT, options, setOptions } from "./state/options.ts";
import { connected, locked, runState, slot, status, synchronized, unlocked, wantsConnection } from "./state/runtime.ts";
import * as workspace from "./state/workspace.ts";
import type { Text } from "./texts/mod.ts";

const { drawer, focusNode, focusSoon, pending, selectsSeveral, view } = workspace;

const online = (): boolean => connected.value;
const filled = (): boolean => online() && runState.value !== "empty";
const editable = (): boolean => !locked.value;
const anyNodes = (): boolean => view.value === "model" && selectedNodes.value.length > 0;
const only = () => anyNodes() && selectedNodes.value.length === 1 ? selectedNodes.value[0] : undefined;
const several = (): boolean => anyNodes() && !only();
const onModel = (): boolean => view.value === "model";

function toggle(
  label: Text,
  option: "palette" | "inspector" | "minimap" | "liveValues" | "clickKeyboard" | "scanning",
) {
  return { label, checked: () => options.value[option], run: () => setOptions({ [option]: !options.peek()[option] }) };
}

function showDrawer(label: Text, icon: icons.LucideIcon, name: typeof drawer.value): Command {
  return { label, icon, run: () => (drawer.value = name, focusSoon("#drawer")) };
}

const FILE = {
  startNew: { label: "New model", icon: icons.FilePlus, run: files.startNew },
  open: { label: "Open", icon: icons.FolderOpen, keys: ["Ctrl+O"], run: () => files.openFile() },
  save: { label: "Save", icon: icons.Save, keys: ["Ctrl+S"], run: files.save },
  saveAs: { label: "Save as", icon: icons.Download, keys: ["Ctrl+Shift+S"], run: files.saveAs },
  drafts: { label: "Recover unsaved work", icon: icons.LifeBuoy, run: showDrafts },
  store: { label: "Store on the runtime", icon: icons.HardDriveUpload, enabled: online, run: files.store },
  loadStored: { label: "Stored models", icon: icons.Library, enabled: online, run: showStored },
  versions: {
    label: "Earlier versions",
    icon: icons.History,
    enabled: () => online() && origin.value?.revision !== undefined,
    run: () => showVersions(origin.peek()!.file),
  },
  autorun: { label: "Set as autorun", icon: icons.Power, enabled: online, run: files.setAsAutorun },
  dataFiles: { label: "Pictures, sounds and boards", icon: icons.Images, enabled: online, run: () => showDataFiles() },
  boards: { label: "Board editor", icon: icons.LayoutGrid, run: () => open("/boards") },
  describe: {
    label: "Model id and description",
    icon: icons.Info,
    run: () => (view.value = "model", selection.value = NOTHING, showProperties()),
  },
} satisfies Record<string, Command>;

const EDIT = {
  undo: {
    label: "Undo",
    icon: icons.Undo2,
    keys: ["Ctrl+Z"],
    enabled: () => history.value.past.length > 0,
    run: editing.undoEdit,
  },
  redo: {
    label: "Redo",
    icon: icons.Redo2,
    keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
    enabled: () => history.value.future.length > 0,
    run: editing.redoEdit,
  },
  cut: {
    label: "Cut",
    icon: icons.Scissors,
    keys: ["Ctrl+X"],
    enabled: () => anyNodes() && editable(),
    run: () => (editing.copySelection(), editing.deleteSelection()),
  },
  copy: { label: "Copy", icon: icons.Copy, keys: ["Ctrl+C"], enabled: anyNodes, run: editing.copySelection },
  paste: {
    label: "Paste",
    icon: icons.ClipboardPaste,
    keys: ["Ctrl+V"],
    enabled: () => editing.copied.value !== null && editable(),
    run: editing.pasteCopied,
  },
  remove: {
    label: "Delete",
    icon: icons.Trash2,
    keys: ["Delete", "Backspace"],
    scope: "canvas",
    enabled: () => (anyNodes() || (onModel() && selectedWires.value.length > 0)) && editable(),
    run: editing.deleteSelection,
  },
  selectAll: {
    label: "Select all",
    icon: icons.SquareDashed,
    keys: ["Ctrl+A"],
    scope: "canvas",
    enabled: onModel,
    run: () => (selection.value = { nodes: [...diagram.peek().byKey.keys()], wires: [] }, announceSelection()),
  },
  selectSeveral: {
    label: "Select several",
    icon: icons.SquareDashedMousePointer,
    checked: () => selectsSeveral.value,
    run: () => selectsSeveral.value = !selectsSeveral.peek(),
  },
  add: {
    label: "Add a component",
    icon: icons.Plus,
    keys: ["Ctrl+K"],
    enabled: editable,
    run: () => (setOptions({ palette: true }), workspace.sidebarTab.value = "palette", focusSoon("#palette-search")),
  },
  move: {
    label: "Move",
    icon: icons.Move,
    keys: ["M"],
    scope: "canvas",
    enabled: anyNodes,
    run() {
      workspace.pointer.value = undefined;
      pending.value = { kind: "move" };
      focusNode(selectedNodes.peek()[0]!.key);
    },
  },
  newChannel: {
    label: "New channel",
    icon: icons.Spline,
    keys: ["C"],
    scope: "canvas",
    enabled: () => editable() && !!only()?.outputs.length,
    run: () => newChannel(only()!),
  },
  newEventChannel: {
    label: "New event channel",
    icon: icons.Zap,
    keys: ["E"],
    scope: "canvas",
    enabled: () => editable() && !!only()?.triggers.length,
    run: () => newEventChannel(only()!),
  },
  properties: { label: "Properties", icon: icons.SlidersHorizontal, run: showProperties },
  componentStatus: {
    label: "Component status",
    icon: icons.HeartPulse,
    enabled: () => online() && !!only(),
    run: () => showComponentStatus(only()!),
  },
  group: {
    label: "Make a group",
    icon: icons.Group,
    keys: ["Ctrl+G"],
    enabled: several,
    run: editing.groupSelection,
  },
  ungroup: {
    label: "Ungroup",
    icon: icons.Ungroup,
    keys: ["Ctrl+Shift+G"],
    enabled: () => anyNodes() && selectedNodes.value.some(({ kind }) => kind === "group"),
    run: editing.ungroupSelection,
  },
  saveGroup: {
    label: "Save group",
    icon: icons.PackagePlus,
    enabled: () => online() && only()?.kind === "group",
    run: files.saveGroup,
  },
  alignLeft: {
    label: "Align left edges",
    icon: icons.AlignStartVertical,
    enabled: several,
    run: () => editing.alignSelection("x"),
  },
  alignTop: {
    label: "Align top edges",
    icon: icons.AlignStartHorizontal,
    enabled: several,
    run: () => editing.alignSelection("y"),
  },
  arrange: {
    label: "Arrange automatically",
    icon: icons.WandSparkles,
    enabled: () => onModel() && diagram.value.nodes.length > 0,
    run: editing.arrangeModel,
  },
} satisfies Record<string, Command>;

const RUNTIME = {
  connect: {
    label: "Connect",
    icon: icons.Plug,
    enabled: () => !wantsConnection.value,
    run: () => wantsConnection.value = true,
  },
  disconnect: {
    label: "Disconnect",
    icon: icons.Unplug,
    enabled: () => wantsConnection.value,
    run: () => wantsConnection.value = false,
  },
  upload: { label: "Upload", icon: icons.Upload, keys: ["Ctrl+U"], enabled: online, run: running.upload },
  download: { label: "Download", icon: icons.Download, enabled: filled, run: running.download },
  tryIt: {
    label: "Try it",
    icon: icons.TimerReset,
    enabled: () => online() && status.value?.trialMs === undefined,
    run: running.tryModel,
  },
  start: {
    label: "Start",
    icon: icons.Play,
    keys: ["Ctrl+Enter"],
    enabled: () => online() && (synchronized.value ? runState.value !== "started" : diagram.value.nodes.length > 0),
    run: running.start,
  },
  pause: {
    label: "Pause",
    icon: icons.Pause,
    enabled: () => runState.value === "started",
    run: () => running.command("pause"),
  },
  // It is never disabled: what the editor knows of the runtime may be out of date just when it is needed.
  stop: { label: "Stop", icon: icons.Square, keys: ["F7"], scope: "always", run: () => running.command("stop") },
  unlock: {
    label: "Edit while it runs",
    icon: icons.LockOpen,
    enabled: () => locked.value,
    run: () => unlocked.value = true,
  },
  clearSlot: { label: "Clear slot", icon: icons.Eraser, enabled: filled, run: running.clearSlot },
  desktop: { label: "Show the desktop", icon: icons.Monitor, run: () => open(`/are?slot=${slot.peek()}`) },
  status: showDrawer("Status", icons.HeartPulse, "status"),
  log: showDrawer("Log", icons.ScrollText, "log"),
  collections: { label: "Component collections", icon: icons.Blocks, run: showCollections },
} satisfies Record<string, Command>;

const VIEW = {
  zoomIn: {
    label: "Zoom in",
    icon: icons.ZoomIn,
    keys: ["+", "="],
    scope: "canvas",
    run: () => workspace.zoomBy(1.25),
  },
  zoomOut: { label: "Zoom out", icon: icons.ZoomOut, keys: ["-"], scope: "canvas", run: () => workspace.zoomBy(0.8) },
  zoomToFit: { label: "Show all", icon: icons.Maximize, keys: ["0"], scope: "canvas", run: workspace.zoomToFit },
  problems: showDrawer("Problems", icons.TriangleAlert, "problems"),
  resetWindows: { label: "Reset window arrangement", run: () => (setOptions(ARRANGEMENT), drawer.value = undefined) },
  options: { label: "Options", icon: icons.Settings, keys: ["Ctrl+,"], run: showOptions },
  help: {
    label: "Help",
    icon: icons.CircleHelp,
    keys: ["F1"],
    run(): unknown {
      const focused = document.activeElement?.closest<HTMLElement>("[data-plugin], [data-node]")?.dataset;
      const component = history.peek().present.components.find(({ id }) => `c:${id}` === focused?.node);
      const plugin = plugins.peek().get(focused?.plugin ?? (component ?? inspected.peek())?.type ?? "");
      return plugin ? showHelp(plugin) : showKeys(Object.values(COMMANDS));
    },
  },
  keys: { label: "Keys and clicks", icon: icons.Keyboard, run: (): unknown => showKeys(Object.values(COMMANDS)) },
  about: { label: "About Ablemesh", icon: icons.Info, run: showAbout },
} satisfies Record<string, Command>;

export const COMMANDS: Record<keyof (typeof FILE & typeof EDIT & typeof RUNTIME & typeof VIEW), Command> = {
  ...FILE,
  ...EDIT,
  ...RUNTIME,
  ...VIEW,
};

export const MENUS: [Text, MenuItems][] = [
  ["File", [
    [FILE.startNew, FILE.open, FILE.save, FILE.saveAs, FILE.drafts],
    [FILE.store, FILE.loadStored, FILE.versions, FILE.autorun],
    [FILE.describe, FILE.dataFiles, FILE.boards],
  ]],
  ["Edit", [
    [EDIT.undo, EDIT.redo],
    [EDIT.cut, EDIT.copy, EDIT.paste, EDIT.remove, EDIT.selectAll, EDIT.selectSeveral],
    [EDIT.add, EDIT.move, EDIT.newChannel, EDIT.newEventChannel, EDIT.properties],
    [EDIT.group, EDIT.ungroup, EDIT.saveGroup],
    [EDIT.alignLeft, EDIT.alignTop, EDIT.arrange],
  ]],
  ["Runtime", [
    [RUNTIME.connect, RUNTIME.disconnect],
    [RUNTIME.upload, RUNTIME.download, RUNTIME.tryIt, RUNTIME.clearSlot],
    [RUNTIME.start, RUNTIME.pause, RUNTIME.stop, RUNTIME.unlock],
    [RUNTIME.desktop, RUNTIME.status, RUNTIME.log, RUNTIME.collections],
  ]],
  ["View", [
    [VIEW.zoomIn, VIEW.zoomOut, VIEW.zoomToFit, VIEW.problems],
    [
      toggle("Palette", "palette"),
      toggle("Properties", "inspector"),
      toggle("Overview map", "minimap"),
      toggle("Live values", "liveValues"),
      VIEW.resetWindows,
    ],
    [toggle("Click keyboard", "clickKeyboard"), toggle("Switch scanning", "scanning")],
    THEME_NAMES.map(([name, label]) => ({ label, checked: () => theme.value === name, run: () => theme.value = name })),
    [VIEW.options],
  ]],
  ["Help", [[VIEW.help, VIEW.keys, VIEW.about]]],
];

/** What can be done with the selection as it is now. */
export function contextMenu(): MenuItems {
  const sections: MenuItems = [
    [EDIT.properties, EDIT.move, EDIT.newChannel, EDIT.newEventChannel],
    [EDIT.cut, EDIT.copy, EDIT.paste, EDIT.remove],
    [EDIT.group, EDIT.ungroup, EDIT.saveGroup],
    anyNodes() ? [EDIT.componentStatus, VIEW.help] : [EDIT.add, EDIT.selectAll, EDIT.arrange, VIEW.zoomToFit],
  ];
  return sections.map((section) => section.filter(isEnabled));
}
