import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { holdsWords } from "../../../editing/palette.ts";
import { t } from "../texts/mod.ts";
import { attempt } from "../state/notices.ts";
import { TextField } from "./fields.tsx";

export interface Choice {
  label: string;
  detail?: string;
  badge?: ComponentChildren;
  choose: () => unknown;
  /** Buttons at the end of its row. */
  actions?: ComponentChildren;
}

const MOST_SHOWN = 200;

/** Up and down move between the rows of a list, and from its search field into it. */
export function stepThroughRows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || (event.target as HTMLElement).closest("select")) return;
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(".search input, [data-row]")];
  event.preventDefault();
  rows[rows.indexOf(event.target as HTMLElement) + step]?.focus();
}

/** A list to choose from, with a search field. Enter there takes the first row. */
export function ChoiceList({ choices, error, empty }: { choices?: Choice[]; error?: string; empty: string }) {
  const query = useSignal("");
  const found = (choices ?? []).filter(({ label, detail }) => holdsWords(`${label} ${detail ?? ""}`, query.value));
  return (
    <div class="choice-list" onKeyDown={stepThroughRows}>
      <TextField
        bare
        kind="search"
        label={t("Search")}
        placeholder={t("Search")}
        value={query.value}
        onInput={(text) => query.value = text}
        onEnter={() => query.value && attempt(() => found[0]?.choose())}
      />
      {error && <p class="field-problem" role="alert">{error}</p>}
      {choices && found.length === 0 && <p class="empty">{choices.length > 0 ? t("Nothing matches.") : empty}</p>}
      <ul class="rows">
        {found.slice(0, MOST_SHOWN).map(({ label, detail, badge, choose, actions }, index) => (
          <li key={index}>
            <button type="button" class="row-button" data-row onClick={() => attempt(choose)}>
              {badge}
              <span class="name">{label}</span> {detail && <span class="hint">{detail}</span>}
            </button>
            {actions}
          </li>
        ))}
      </ul>
      {found.length > MOST_SHOWN && <p class="hint">{t("There are more. Search to find them.")}</p>}
    </div>
  );
}
