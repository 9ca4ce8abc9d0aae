/** The lists below the canvas: problems, the components' status, and the log. */
import { Copy, Download, X } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { LogEntry } from "../../../broker/schemas.ts";
import { disconnect } from "../../editing/channels.ts";
import { edit, goTo } from "./actions/editing.ts";
import { Button, IconButton, saveFile } from "./controls/buttons.tsx";
import { stepThroughRows } from "./controls/choice_list.tsx";
import { tabPanel, Tabs } from "./controls/tabs.tsx";
import { LevelIcon } from "./notices.tsx";
import { diagram } from "./state/document.ts";
import { findings } from "./state/findings.ts";
import { notify } from "./state/notices.ts";
import { language, setOptions } from "./state/options.ts";
import { log, slot, status } from "./state/runtime.ts";
import { drawer, inspectorTab } from "./state/workspace.ts";
import { t } from "./texts/mod.ts";

export interface Line {
  level: LogEntry["level"] | "ok" | "waiting";
  at?: number;
  /** Only if it is another than the editor's. */
  slot?: string;
  component?: string;
  property?: string;
  channel?: string;
  message: string;
}

const MOST_SHOWN = 500;

export function statusLines(): Line[] {
  return (status.value?.components ?? []).map(({ message, discarded, ...rest }) => ({
    ...rest,
    message: discarded > 0 ? `${message} ${t("Discarded actions: {count}", { count: discarded })}` : message,
  }));
}

export function logLines(): Line[] {
  return log.value.map((entry) => ({ ...entry, slot: entry.slot === slot.value ? undefined : entry.slot }));
}

export function Drawer() {
  const [tab, list] = [drawer.value, useRef<HTMLDivElement>(null)];
  const lines: Line[] = tab === "log"
    ? logLines()
    : tab === "status"
    ? statusLines()
    : findings.value.map(({ severity, ...rest }) => ({ level: severity, ...rest }));
  const atEnd = !list.current || list.current.scrollHeight - list.current.scrollTop - list.current.clientHeight < 40;
  useLayoutEffect(() => list.current?.scrollTo(0, tab === "log" ? list.current.scrollHeight : 0), [tab]);
  useLayoutEffect(() => void (tab === "log" && atEnd && list.current?.scrollTo(0, list.current.scrollHeight)));
  if (!tab) return null;
  const text = (): string =>
    lines.map(({ at, level, slot, component, message }) =>
      `${[at && new Date(at).toISOString(), level, slot, component, message].filter(Boolean).join("  ")}\n`
    ).join("");
  const copy = async (): Promise<void> => {
    if (!isSecureContext) throw new Error(t("The browser allows copying only over HTTPS. Save it as a file instead."));
    await navigator.clipboard.writeText(text());
    notify("done", t("Copied."));
  };
  const empty = { problems: t("No problems."), status: t("No component has anything to report."), log: t("None") };
  return (
    <section id="drawer" class="drawer" aria-label={t("Messages")} tabIndex={-1} data-scan>
      <div class="bar">
        <Tabs
          label={t("Messages")}
          panel="drawer-panel"
          tabs={[["problems", t("Problems")], ["status", t("Status")], ["log", t("Log")]]}
          value={tab}
          onChange={(next) => drawer.value = next}
        />
        <IconButton icon={Copy} label={t("Copy the list")} onClick={copy} />
        <IconButton
          icon={Download}
          label={t("Save the list")}
          onClick={() => saveFile(`ablemesh-${tab}.txt`, text())}
        />
        <IconButton icon={X} label={t("Close")} onClick={() => drawer.value = undefined} />
      </div>
      <div ref={list} class="drawer-body" {...tabPanel("drawer-panel", tab)} tabIndex={0} onKeyDown={stepThroughRows}>
        {lines.length === 0 ? <p class="empty">{empty[tab]}</p> : <Lines lines={lines.slice(0, MOST_SHOWN)} leading />}
      </div>
    </section>
  );
}

/** With `leading`, a line about a component leads to it. */
export function Lines({ lines, leading }: { lines: Line[]; leading?: boolean }) {
  const clock = new Intl.DateTimeFormat(language.value, { timeStyle: "medium" });
  return (
    <ul class="lines">
      {lines.map((line, index) => {
        const { level, at, slot, component, channel, message } = line;
        const content = (
          <>
            <LevelIcon level={level} />
            {at && <time>{clock.format(at)}</time>} {slot && <span class="tag">{slot}</span>}{" "}
            {component && <b>{component}</b>} <span lang="en">{message}</span>
          </>
        );
        const leads = leading && !slot && component !== undefined && diagram.value.byComponent.has(component);
        const loose = diagram.value.loose.filter(({ id }) => id === channel);
        return (
          <li key={index}>
            {leads
              ? <button type="button" class="line" data-row onClick={() => lead(line)}>{content}</button>
              : <div class="line">{content}</div>}
            {loose.length > 0 && (
              <Button onClick={() => edit((model) => disconnect(model, loose))}>{t("Delete")}</Button>
            )}
          </li>
        );
      })}
    </ul>
  );
}

function lead({ component, property }: Line): void {
  if (property) inspectorTab.value = "properties";
  setOptions({ inspector: true });
  goTo(component!);
  setTimeout(() => document.querySelector("#inspector [aria-invalid]")?.scrollIntoView({ block: "center" }));
}
