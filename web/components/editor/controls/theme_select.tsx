import { theme } from "../../../client/theme.ts";
import { t } from "../texts/mod.ts";
import { Select } from "./fields.tsx";

export const THEME_NAMES = [
  ["system", "Theme of the system"],
  ["light", "Light theme"],
  ["dark", "Dark theme"],
  ["contrast", "High contrast"],
] as const;

export function ThemeSelect({ bare }: { bare?: boolean }) {
  return (
    <Select
      bare={bare}
      label={t("Theme")}
      value={theme.value}
      choices={THEME_NAMES.map(([name, label]) => [name, t(label)])}
      onChange={(name) => theme.value = name}
    />
  );
}
