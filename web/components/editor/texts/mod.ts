/** Every word of the editor, for eyes and for screen readers. The English is the key to the other languages. */
import { language } from "../state/options.ts";
import { TEXTS } from "./table.ts";

/** A text without translations fails the type check. */
export type Text = keyof typeof TEXTS;

const COLUMN = { de: 0, es: 1, pl: 2 } as const;

/** A text in the chosen language, with its `{names}` filled in. */
export function t(text: Text, values: Record<string, string | number> = {}): string {
  const chosen = language.value;
  const translated = chosen === "en" ? text : TEXTS[text]?.[COLUMN[chosen]] ?? text;
  return translated.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
}
