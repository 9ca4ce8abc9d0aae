/** What opens beside the widgets: the stored models, the log, and how the page is worked. */
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../models/refusal.ts";
import { api } from "../../client/api.ts";
import { LONGEST_MS, prefer, type Preferences, preferences, SHORTEST_MS } from "./preferences.ts";
import type { Session } from "./session.ts";

/** Models to a group, so that a scan need not visit each. */
const GROUPED = 6;

export function ModelPicker({ session, close }: { session: Session; close(): void }) {
  const [files, setFiles] = useState<string[]>();
  const [problem, setProblem] = useState<string>();
  const [folder, setFolder] = useState("");
  const [search, setSearch] = useState("");
  useEffect(() => {
    api("models/list", {}).then(({ files }) => setFiles(files), (error) => setProblem(messageOf(error)));
  }, [session.live.connected.value]);
  if (!files) return <p>{problem ?? "Loading…"}</p>;

  const wanted = search.trim().toLowerCase();
  const entries = wanted ? files.filter((file) => file.toLowerCase().includes(wanted)) : [
    ...new Set(
      files.filter((file) => file.startsWith(folder)).map((file) =>
        file.slice(0, file.indexOf("/", folder.length) + 1 || undefined)
      ),
    ),
  ];
  const choose = async (entry: string) => {
    if (entry.endsWith("/")) setFolder(entry);
    else if (await session.activate(entry)) close();
  };
  const groups = Object.values(Object.groupBy(entries, (_, index) => Math.floor(index / GROUPED)));
  return (
    <>
      <label>
        Search <input type="search" value={search} onInput={(event) => setSearch(event.currentTarget.value)} />
      </label>
      {folder && !wanted && (
        <button type="button" onClick={() => setFolder(folder.replace(/[^/]+\/$/, ""))}>← Out of {folder}</button>
      )}
      {entries.length === 0 && <p>{wanted ? "No model has that name." : "No models are stored yet."}</p>}
      {groups.map((group) => (
        <div class="choices" key={group![0]} data-scan-group>
          {group!.map((entry) => (
            <button
              type="button"
              key={entry}
              aria-current={entry === session.live.status.value?.file}
              onClick={() => choose(entry)}
            >
              {entry.slice(wanted ? 0 : folder.length).replace(/\.acs$/i, "")}
            </button>
          ))}
        </div>
      ))}
    </>
  );
}

export function StatusLog({ session }: { session: Session }) {
  const components = session.live.status.value?.components ?? [];
  const description = session.desktop.value?.description;
  return (
    <>
      {description?.short && <p>{description.short}</p>}
      {description?.requirements && <p class="muted prose">It needs: {description.requirements}</p>}
      {description?.detailed && <p class="muted prose">{description.detailed}</p>}
      {components.length > 0 && <h3>Now</h3>}
      <ul class="entries">
        {components.map(({ component, level, message, discarded }) => (
          <li key={component} class={level}>
            <b>{component}</b> {level !== "ok" && `(${level})`} {message}
            {discarded > 0 && ` ${discarded} late or doubtful commands were not carried out.`}
          </li>
        ))}
      </ul>
      <h3>Log</h3>
      <ul class="entries">
        {session.log.value.toReversed().map(({ at, level, component, message }, index) => (
          <li key={index} class={level}>
            <time>{new Date(at).toLocaleTimeString()}</time> {component && <b>{component}</b>} {message}
          </li>
        ))}
      </ul>
    </>
  );
}

export function AccessSettings() {
  return (
    <>
      <Time name="dwell" title="Dwell" usual={1200} hint="Rest the pointer on a control to select it." />
      <Time name="scan" title="Switch scanning" usual={1500} hint="Space or Enter selects what is framed." />
      <OneOf name="switches" title="Switches" labels={{ one: "One", two: "Two: Space moves, Enter selects" }} />
      <OneOf name="layout" title="Layout" labels={{ fill: "Fill the page", designed: "As designed" }} />
      <OneOf
        name="theme"
        title="Colours"
        labels={{ system: "Automatic", light: "Light", dark: "Dark", contrast: "High contrast" }}
      />
      <p class="links">
        <a href="/">Start page</a> <a href="/acs">Model editor</a> <a href="/boards">Board editor</a>
      </p>
    </>
  );
}

function Time({ name, title, usual, hint }: { name: "dwell" | "scan"; title: string; usual: number; hint: string }) {
  const ms = preferences.value[name];
  const set = (value: number) => () => prefer({ [name]: value });
  const step = ms > 2000 ? 500 : 100;
  return (
    <fieldset data-scan-group>
      <legend>{title}: {ms ? `${ms / 1000} s` : "off"}</legend>
      <button type="button" aria-pressed={ms > 0} onClick={set(ms ? 0 : usual)}>{title}</button>
      <button type="button" disabled={ms <= SHORTEST_MS} onClick={set(Math.max(SHORTEST_MS, ms - step))}>Faster</button>
      <button type="button" disabled={!ms || ms >= LONGEST_MS} onClick={set(Math.min(LONGEST_MS, ms + step))}>
        Slower
      </button>
      <p class="muted">{hint}</p>
    </fieldset>
  );
}

function OneOf<Name extends "switches" | "layout" | "theme">(
  { name, title, labels }: { name: Name; title: string; labels: Record<Preferences[Name], string> },
) {
  return (
    <fieldset data-scan-group>
      <legend>{title}</legend>
      {Object.entries<string>(labels).map(([value, label]) => (
        <button
          type="button"
          key={value}
          aria-pressed={preferences.value[name] === value}
          onClick={() => prefer({ [name]: value })}
        >
          {label}
        </button>
      ))}
    </fieldset>
  );
}
