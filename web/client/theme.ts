/** The colour theme, which all pages of one browser share but the desktop page. Importing this applies it. */
import { effect, type Signal, signal } from "@preact/signals";
import { showTheme, type Theme, THEMES } from "../components/themes.ts";

const KEY = "ablemesh.theme";
const stored = (): Theme => THEMES.find((name) => name === localStorage.getItem(KEY)) ?? "system";

export const theme: Signal<Theme> = signal(stored());

addEventListener("storage", () => theme.value = stored());
effect(() => {
  showTheme(theme.value);
  if (theme.value !== stored()) localStorage.setItem(KEY, theme.value);
});
