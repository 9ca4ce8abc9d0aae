import { useEffect, useRef, useState } from "preact/hooks";
import { AccessSettings, ModelPicker, StatusLog } from "../components/desktop/drawers.tsx";
import { TEXT_FIELD } from "../components/desktop/controls.ts";
import { startDwell } from "../components/desktop/dwell.ts";
import { Notices } from "../components/desktop/notices.tsx";
import { startPageScan } from "../components/desktop/page_scan.ts";
import { preferences } from "../components/desktop/preferences.ts";
import type { Session } from "../components/desktop/session.ts";
import { Stage } from "../components/desktop/stage.tsx";
import { showTheme } from "../components/themes.ts";

const DRAWERS = ["Models", "Status", "Settings"] as const;
const STATES = { empty: "No model", stopped: "Stopped", started: "Running", paused: "Paused" };
/** The original's keys. */
const COMMAND_KEYS: Record<string, "start" | "pause" | "stop"> = { F5: "start", F6: "pause", F7: "stop" };

export function DesktopPage({ session }: { session: Session }) {
  const [drawer, setDrawer] = useState<typeof DRAWERS[number]>();
  const opener = useRef<HTMLElement | null>(null);
  const { dwell, scan, switches, theme } = preferences.value;
  const status = session.live.status.value;
  const desktop = session.desktop.value;
  const state = session.live.linked.value ? status?.state : undefined;
  const name = (status?.file ?? status?.name)?.split(/[\\/]/).at(-1)?.replace(/\.acs[\d_]*$/i, "") || "Ablemesh";

  const close = (): void => {
    if (document.activeElement?.closest(".drawer")) opener.current?.focus();
    setDrawer(undefined);
  };
  useEffect(() => dwell ? startDwell(dwell) : undefined, [dwell]);
  useEffect(() => scan ? startPageScan({ ms: scan, twoSwitches: switches === "two" }) : undefined, [scan, switches]);
  useEffect(() => showTheme(theme), [theme]);
  useEffect(() => {
    // Typist takes the focus away from a window with "Ablemesh desktop" in its title. A field here must keep it.
    const entitle = (): void => {
      const writing = document.activeElement?.matches(TEXT_FIELD);
      document.title = `${name} · Ablemesh${writing ? "" : " desktop"}`;
    };
    const listening = new AbortController();
    for (const type of ["focusin", "focusout"]) addEventListener(type, entitle, listening);
    entitle();
    return () => listening.abort();
  }, [name]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === "Escape") close();
      const command = COMMAND_KEYS[event.key];
      if (!command || event.ctrlKey || event.shiftKey || event.altKey || event.metaKey) return;
      event.preventDefault();
      if (!event.repeat) session.command(command);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [session]);

  const command = (command: "start" | "pause" | "stop", label: string, from: (typeof state)[]) => (
    // Not `disabled`, which would drop the keyboard's focus at each press.
    <button type="button" aria-disabled={!from.includes(state)} onClick={() => session.command(command)}>
      <span class={`symbol ${command}`} aria-hidden="true" /> {label}
    </button>
  );
  return (
    <>
      <main>
        {desktop && status?.state !== "empty" && <Stage key={desktop.run} session={session} desktop={desktop} />}
        {(!status || status.state === "empty") && (
          <div class="nothing">
            <p>{status ? "No model is loaded." : "Connecting…"}</p>
            {status && <button type="button" onClick={() => setDrawer("Models")}>Choose a model</button>}
          </div>
        )}
        {state === "stopped" && (
          <button type="button" class="resume" onClick={() => session.command("start")}>Stopped. Run the model</button>
        )}
      </main>
      <footer>
        <Notices session={session} />
        <div class="bar" data-scan-group>
          <h1>{name}</h1>
          <span class={`state ${state ?? "offline"}`} role="status">{state ? STATES[state] : "Offline"}</span>
          <div class="commands">
            {command("start", "Start", ["stopped", "paused"])}
            {command("pause", "Pause", ["started"])}
            {command("stop", "Stop", ["started", "paused"])}
            {DRAWERS.map((title) => (
              <button
                type="button"
                key={title}
                aria-expanded={drawer === title}
                onClick={({ currentTarget }) => {
                  opener.current = currentTarget;
                  setDrawer(drawer === title ? undefined : title);
                }}
              >
                {title}
              </button>
            ))}
          </div>
        </div>
      </footer>
      {drawer && (
        <aside class="drawer" aria-label={drawer} data-scan-group data-scan-home>
          <header>
            <h2>{drawer}</h2>
            <button type="button" onClick={close}>Close</button>
          </header>
          {drawer === "Models" && <ModelPicker session={session} close={close} />}
          {drawer === "Status" && <StatusLog session={session} />}
          {drawer === "Settings" && <AccessSettings />}
        </aside>
      )}
    </>
  );
}
