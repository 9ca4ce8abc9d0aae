/** The editor's options and the arrangement of its panels, kept in the browser. */
import { computed, type Signal, signal } from "@preact/signals";
import type { GRID_STEPS } from "../../../editing/gui_boxes.ts";

export const LANGUAGES = { en: "English", de: "Deutsch", es: "Español", pl: "Polski" } as const;
export type Language = keyof typeof LANGUAGES;

export const COLOURED_PARTS = [
  "sensor",
  "processor",
  "actuator",
  "group",
  "body",
  "data",
  "listener",
  "trigger",
] as const;
export type ColouredPart = typeof COLOURED_PARTS[number];

/** The questions and notices that can be switched off. */
export const QUESTIONS = ["replaceRunning", "convertTypes", "replaceChannel", "offerDownload"] as const;
export type Question = typeof QUESTIONS[number];

export const ARRANGEMENT = { palette: true, inspector: true, minimap: true };

const DEFAULTS = {
  ...ARRANGEMENT,
  language: (navigator.languages.map((tag) => tag.slice(0, 2)).find((tag) => tag in LANGUAGES) ?? "en") as Language,
  autoConnect: true,
  liveValues: true,
  backups: false,
  clickKeyboard: false,
  scanning: false,
  scanMs: 1200,
  showGrid: true,
  snapToGrid: true,
  gridStep: "medium" as keyof typeof GRID_STEPS,
  /** The collection to start with. Empty for that of the runtime. */
  collection: "",
  silenced: [] as Question[],
  /** As `#rrggbbaa`. */
  colours: {} as Partial<Record<ColouredPart, string>>,
};
export type Options = typeof DEFAULTS;

const KEY = "ablemesh.editor";

function stored(): Options {
  try {
    const entries = Object.entries(JSON.parse(localStorage.getItem(KEY) ?? "{}"))
      .filter(([name, value]) => value !== null && typeof value === typeof DEFAULTS[name as keyof Options]);
    return { ...DEFAULTS, ...Object.fromEntries(entries) };
  } catch {
    return DEFAULTS;
  }
}

export const options: Signal<Options> = signal(stored());
export const language = computed(() => options.value.language);

export function setOptions(change: Partial<Options>): void {
  options.value = { ...options.value, ...change };
  localStorage.setItem(KEY, JSON.stringify({ ...stored(), ...change }));
}

export function setAsked(question: Question, asked: boolean): void {
  const others = options.value.silenced.filter((other) => other !== question);
  setOptions({ silenced: asked ? others : [...others, question] });
}
