/** How one person works the page. The browser keeps it, and the address can set it: `/are?dwell=1000&scan=1500`. */
import { signal } from "@preact/signals";
import { clamp } from "../../../models/numbers.ts";
import { type Theme, THEMES } from "../themes.ts";

export interface Preferences {
  /** Milliseconds of resting on a control that select it. 0 is off. */
  dwell: number;
  /** Milliseconds that the scan stays on each step. 0 is off. */
  scan: number;
  /** With two, Space moves the scan and Enter selects. */
  switches: "one" | "two";
  layout: "fill" | "designed";
  theme: Theme;
}

const KEY = "ablemesh.desktop";
export const SHORTEST_MS = 200;
export const LONGEST_MS = 10_000;

export const preferences = signal(read());

export function prefer(change: Partial<Preferences>): void {
  preferences.value = { ...preferences.value, ...change };
  const url = new URL(location.href);
  for (const name in change) url.searchParams.delete(name);
  history.replaceState(null, "", url);
  try {
    localStorage.setItem(KEY, new URLSearchParams(Object.entries(preferences.value)).toString());
  } catch {
    // Where the browser allows no storage, the choice lasts until a reload.
  }
}

function read(): Preferences {
  const stored = new URLSearchParams(storedText());
  const given = (name: string) => new URLSearchParams(location.search).get(name) ?? stored.get(name);
  const time = (name: string) => {
    const ms = Number(given(name));
    return ms > 0 ? clamp(ms, SHORTEST_MS, LONGEST_MS) : 0;
  };
  const oneOf = <Label extends string>(name: string, ...labels: Label[]) =>
    labels.find((label) => label === given(name)) ?? labels[0]!;
  return {
    dwell: time("dwell"),
    scan: time("scan"),
    switches: oneOf("switches", "one", "two"),
    layout: oneOf("layout", "fill", "designed"),
    theme: oneOf("theme", ...THEMES),
  };
}

function storedText(): string {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}
