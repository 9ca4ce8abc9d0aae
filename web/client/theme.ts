/** The colour theme, which all pages of one browser share. Importing this applies it. */
import { effect, type Signal, signal } from "@preact/signals";

const THEMES = ["system", "light", "dark", "contrast"] as const;
export type Theme = typeof THEMES[number];

const KEY = "ablemesh.theme";
const stored = (): Theme => THEMES.find((name) => name === localStorage.getItem(KEY)) ?? "system";

export const theme: Signal<Theme> = signal(stored());

addEventListener("storage", () => theme.value = stored());
effect(() => {
  const wantsContrast = theme.value === "system" && matchMedia("(prefers-contrast: more)").matches;
  document.documentElement.dataset.theme = wantsContrast ? "contrast" : theme.value;
  if (theme.value !== stored()) localStorage.setItem(KEY, theme.value);
});
