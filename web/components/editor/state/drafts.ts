/** Each tab's work, kept in the browser at every change so that a reload or a crash loses nothing. */
import { effect } from "@preact/signals";
import type { Model } from "../../../../models/model.ts";
import { t } from "../texts/mod.ts";
import { shelf } from "./browser_store.ts";
import { model, type Origin, origin, replaceDocument, unsaved } from "./document.ts";
import { notify } from "./notices.ts";
import { seen } from "./runtime.ts";

export interface Draft {
  id: string;
  at: number;
  model: Model;
  origin?: Origin;
  unsaved: boolean;
  seen: Model[];
}

const TAB_KEY = "ablemesh.draft";
const SAVED_KEPT_MS = 7 * 24 * 3600_000;

export const drafts = shelf<Draft>("drafts");
/** New at each load, because a duplicated tab inherits the old one and the two must not share a draft. */
const id = crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Unsaved work of other tabs, open or closed, newest first. */
export async function otherDrafts(): Promise<Draft[]> {
  const all = await drafts.all();
  for (const draft of all) if (!draft.unsaved && draft.at < Date.now() - SAVED_KEPT_MS) await drafts.delete(draft.id);
  return all.filter((draft) => draft.unsaved && draft.id !== id).sort((a, b) => b.at - a.at);
}

/** Continues a draft in this tab. It is removed only after this tab's copy is safe. */
export async function adoptDraft(draft: Draft): Promise<void> {
  replaceDocument(draft.model, draft.origin, { isSaved: !draft.unsaved });
  seen.value = draft.seen;
  await keep();
  await drafts.delete(draft.id);
}

export async function restoreDraft(): Promise<void> {
  const draft = await drafts.get(sessionStorage.getItem(TAB_KEY) ?? "");
  if (draft) await adoptDraft(draft);
}

export function keepDrafts(): void {
  let failing = false;
  effect(() =>
    void keep().then(() => failing = false, () => {
      if (!failing) notify("warning", t("This browser cannot keep unsaved work. Save before you leave the page."));
      failing = true;
    })
  );
  // A duplicate of this tab takes its draft away.
  addEventListener("focus", () => keep().catch(() => {}));
  addEventListener("beforeunload", (event) => failing && unsaved.peek() && event.preventDefault());
}

async function keep(): Promise<void> {
  const draft = { model: model.value, origin: origin.value, unsaved: unsaved.value, seen: seen.value };
  await drafts.put({ id, at: Date.now(), ...draft });
  sessionStorage.setItem(TAB_KEY, id);
}
