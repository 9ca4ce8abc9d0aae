/** The colour themes of `theme.css`. */
export const THEMES = ["system", "light", "dark", "contrast"] as const;
export type Theme = typeof THEMES[number];

/** Someone whose system asks for more contrast gets it, unless they chose a theme. */
export function showTheme(theme: Theme): void {
  const wantsContrast = theme === "system" && matchMedia("(prefers-contrast: more)").matches;
  document.documentElement.dataset.theme = wantsContrast ? "contrast" : theme;
}
