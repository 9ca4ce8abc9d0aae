import { type Language, language, LANGUAGES, setOptions } from "../state/options.ts";
import { t } from "../texts/mod.ts";
import { Select } from "./fields.tsx";

export function LanguageSelect({ bare }: { bare?: boolean }) {
  return (
    <Select
      bare={bare}
      label={t("Language")}
      value={language.value}
      choices={Object.entries(LANGUAGES) as [Language, string][]}
      onChange={(language) => setOptions({ language })}
    />
  );
}
