/** The bars round the editor: menus and run controls, views and tools, banners, and the connection's mode. */
import { useSignal, useSignalEffect } from "@preact/signals";
import { LayoutTemplate, Lock, Radio, Server, TimerReset, Unplug, Workflow, X } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { api } from "../../client/api.ts";
import { modelTitle } from "./actions/files.ts";
import { chooseSlot, deployedTitle } from "./actions/running.ts";
import { COMMANDS, MENUS } from "./command_table.tsx";
import { CommandButton } from "./commands.tsx";
import { Button, IconButton } from "./controls/buttons.tsx";
import { Select } from "./controls/fields.tsx";
import { Tabs } from "./controls/tabs.tsx";
import { useLoaded } from "./controls/use_loaded.ts";
import { askName } from "./dialogs/dialog.tsx";
import { runStateName } from "./kinds.ts";
import { MenuBar } from "./menus.tsx";
import { LevelIcon } from "./notices.tsx";
import { chosenCollection } from "./state/catalogue.ts";
import { unsaved } from "./state/document.ts";
import { findings } from "./state/findings.ts";
import { notify } from "./state/notices.ts";
import { options } from "./state/options.ts";
import { connected, deployed, locked, mode, runState, seen, slot, SLOT_NAME } from "./state/runtime.ts";
import { status, synchronized, wantsConnection } from "./state/runtime.ts";
import { drawer, view } from "./state/workspace.ts";
import { t } from "./texts/mod.ts";

const MODES = {
  disconnected: "Disconnected",
  connected: "Connected",
  synchronized: "Synchronized",
  running: "Running",
  paused: "Paused",
} as const;

const VIEWS = [
  ["model", "Model", Workflow],
  ["designer", "GUI designer", LayoutTemplate],
  ["hosts", "Hosts", Server],
] as const;

export function TopBar() {
  return (
    <header id="top" class="top-bar" tabIndex={-1}>
      <a class="skip" href="#view">{t("Skip to the model")}</a>
      <a class="brand" href="/" title={t("Start page")}>
        <img src="/icon.svg" alt={t("Start page")} width={26} height={26} />
      </a>
      <MenuBar menus={MENUS} />
      <h1>
        <span>{modelTitle()}</span> {unsaved.value && <span class="tag">{t("unsaved")}</span>}
      </h1>
      <div class="run-controls" role="group" aria-label={t("Runtime")} data-scan>
        <CommandButton command={COMMANDS.upload} named />
        <CommandButton command={COMMANDS.tryIt} named />
        <CommandButton command={COMMANDS.start} named look="primary" />
        <CommandButton command={COMMANDS.pause} named />
        <CommandButton command={COMMANDS.stop} named />
        <CommandButton command={COMMANDS.desktop} />
      </div>
    </header>
  );
}

export function ViewBar() {
  const { undo, redo, cut, copy, paste, selectSeveral, arrange } = COMMANDS;
  const tools = { model: [undo, redo, cut, copy, paste, selectSeveral, arrange], designer: [undo, redo], hosts: [] };
  return (
    <div class="bar view-bar" data-scan>
      <Tabs
        label={t("View")}
        panel="view"
        tabs={VIEWS.map(([name, label, icon]) => [name, t(label), icon])}
        value={view.value}
        onChange={(next) => view.value = next}
      />
      {tools[view.value].map((command) => <CommandButton key={command.label} command={command} />)}
    </div>
  );
}

/** At most one thing that the user should know before going on. */
export function Banner() {
  const dismissed = useSignal<string | undefined>(undefined);
  const [now, names] = [status.value, { slot: slot.value, name: deployedTitle() }];
  if (now?.trialMs !== undefined) return <TrialBanner key={slot.value} />;
  if (locked.value) {
    return (
      <div class="banner" data-scan>
        <Lock size={16} />
        <p>{t("Properties change live. Components and channels are locked.")}</p>
        <CommandButton command={COMMANDS.unlock} named />
      </div>
    );
  }
  if (!wantsConnection.value) {
    return (
      <div class="banner" data-scan>
        <Unplug size={16} />
        <p>{t("Not connected. You can edit and save, but not run.")}</p>
        <CommandButton command={COMMANDS.connect} named />
      </div>
    );
  }
  const unseen = deployed.value && !synchronized.value && seen.value.length === 0 && dismissed.value !== now?.run;
  if (!now || !unseen || options.value.silenced.includes("offerDownload")) return null;
  return (
    <div class="banner" data-scan>
      <Radio size={16} />
      <p>{t("Slot {slot} holds {name}.", names)}</p>
      <CommandButton command={COMMANDS.download} named />
      <IconButton icon={X} label={t("Dismiss")} onClick={() => dismissed.value = now.run} />
    </div>
  );
}

function TrialBanner() {
  const seconds = useSignal(0);
  useSignalEffect(() => {
    const end = performance.now() + (status.value?.trialMs ?? 0);
    const tick = (): void => void (seconds.value = Math.max(0, Math.ceil((end - performance.now()) / 1000)));
    const timer = setInterval(tick, 250);
    tick();
    return () => clearInterval(timer);
  });
  useEffect(() => {
    const tried = status.peek();
    return () => {
      const now = status.peek();
      if (now?.slot === tried?.slot && now?.run !== tried?.run) {
        notify("warning", t("The trial has ended. The model on trial no longer runs."));
      }
    };
  }, []);
  return (
    <div class="banner trial" data-scan>
      <TimerReset size={16} />
      <p role="timer">
        {t("On trial. The previous model returns in {seconds} seconds unless you keep this one.", {
          seconds: seconds.value,
        })}
      </p>
      <Button look="primary" onClick={() => api("slots/confirm", { slot: slot.peek() })}>{t("Keep it")}</Button>
      <Button onClick={() => api("slots/revert", { slot: slot.peek() })}>{t("Go back now")}</Button>
    </div>
  );
}

export function StatusBar() {
  const errors = findings.value.filter(({ severity }) => severity === "error").length;
  const warnings = findings.value.length - errors;
  const tab = (name: typeof drawer.value) => ({
    pressed: drawer.value === name,
    onClick: () => drawer.value = drawer.value === name ? undefined : name,
  });
  return (
    <footer id="status-bar" class="status-bar" tabIndex={-1} data-scan>
      <span id="mode" class={`mode ${mode.value}`} role="status">{t(MODES[mode.value])}</span>
      <SlotPicker />
      <span class="name hint">
        {mode.value === "connected" && runState.value !== "empty" &&
          `${deployedTitle()} (${runStateName(runState.value)})`}
      </span>
      {chosenCollection.value && <span class="tag">{chosenCollection.value.id}</span>}
      <Button look="plain" {...tab("problems")}>
        <LevelIcon level={errors > 0 ? "error" : warnings > 0 ? "warning" : "ok"} />{" "}
        <span aria-live="polite">{t("Problems: {count}", { count: errors + warnings })}</span>
      </Button>
      <Button look="plain" {...tab("status")}>{t("Status")}</Button>
      <Button look="plain" {...tab("log")}>{t("Log")}</Button>
    </footer>
  );
}

function SlotPicker() {
  const list = async () => connected.peek() ? (await api("slots/list", {})).slots : [];
  const { value: slots = [], reload } = useLoaded(list, [connected.value, runState.value, slot.value]);
  useEffect(() => (addEventListener("focus", reload), () => removeEventListener("focus", reload)), []);
  const states = new Map([[slot.value, runState.value], ...slots.map(({ slot, state }) => [slot, state] as const)]);
  const choose = async (chosen: string): Promise<void> => {
    const name = chosen || await askName({
      title: t("New slot"),
      label: t("Name"),
      action: t("Done"),
      hint: t("Each slot runs one model, alongside those of the other slots."),
      check: (name) => SLOT_NAME.test(name) ? undefined : t("Use up to 40 letters, digits, - and _."),
    });
    if (name) chooseSlot(name);
  };
  const label = (name: string): string => name === slot.value ? name : `${name} (${runStateName(states.get(name)!)})`;
  return (
    <Select
      label={t("Slot")}
      value={slot.value}
      choices={[...[...states.keys()].sort().map((name) => [name, label(name)] as const), ["", `${t("New slot")}…`]]}
      onChange={choose}
      onFocus={reload}
    />
  );
}
