/** The runtime's stored models, their earlier versions, and unsaved work of other tabs. */
import { History, Play, Trash2 } from "lucide-preact";
import { api } from "../../../client/api.ts";
import { fileTitle } from "../../../editing/names.ts";
import { loadStored, mayDelete, mayDiscard } from "../actions/files.ts";
import { activate } from "../actions/running.ts";
import { IconButton } from "../controls/buttons.tsx";
import { ChoiceList } from "../controls/choice_list.tsx";
import { useLoaded } from "../controls/use_loaded.ts";
import { origin } from "../state/document.ts";
import { adoptDraft, drafts, otherDrafts } from "../state/drafts.ts";
import { notify } from "../state/notices.ts";
import { language } from "../state/options.ts";
import { zoomToFit } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { type Close, Dialog, show } from "./dialog.tsx";

type Then = () => Promise<unknown>;

/** Shows a dialog that closes before what was chosen in it is done. */
async function showThen(draw: Parameters<typeof show<Then>>[0]): Promise<void> {
  await (await show<Then>(draw))?.();
}

export const showStored = () => showThen((close) => <StoredModels close={close} />);
export const showVersions = (file: string) => showThen((close) => <Versions {...{ file, close }} />);
export const showDrafts = () => showThen((close) => <Drafts close={close} />);

const timeText = (at: number): string =>
  new Date(at).toLocaleString(language.value, { dateStyle: "medium", timeStyle: "medium" });

function StoredModels({ close }: { close: Close<Then> }) {
  const { value, error, reload } = useLoaded(() => api("models/list", {}));
  const remove = async (file: string): Promise<void> => {
    if (!await mayDelete(file)) return;
    await api("models/delete", { file });
    if (origin.peek()?.file === file) origin.value = { file, revision: "" };
    notify("done", t("Deleted."));
    reload();
  };
  const choices = value?.files.map((name) => ({
    label: name,
    choose: () => close(() => loadStored(name)),
    actions: (
      <>
        <IconButton icon={Play} label={t("Activate {name}", { name })} onClick={() => close(() => activate(name))} />
        <IconButton
          icon={History}
          label={t("Earlier versions of {name}", { name })}
          onClick={() => close(() => showVersions(name))}
        />
        <IconButton icon={Trash2} label={t("Delete {name}", { name })} onClick={() => remove(name)} />
      </>
    ),
  }));
  return (
    <Dialog wide title={t("Stored models")} close={close}>
      <p class="hint">{t("Choose a model to load it. Activating one also starts it.")}</p>
      <ChoiceList {...{ choices, error }} empty={t("None")} />
    </Dialog>
  );
}

function Versions({ file, close }: { file: string; close: Close<Then> }) {
  const { value, error } = useLoaded(() => api("models/versions", { file }));
  const choices = value?.versions.map(({ version, at }) => ({
    label: t("Replaced {time}", { time: timeText(at) }),
    choose: () => close(() => loadStored(file, version)),
  }));
  return (
    <Dialog title={t("Earlier versions of {name}", { name: file })} close={close}>
      <p class="hint">{t("Choose a version to look at it. Save it to restore it.")}</p>
      <ChoiceList {...{ choices, error }} empty={t("None")} />
    </Dialog>
  );
}

function Drafts({ close }: { close: Close<Then> }) {
  const { value, error, reload } = useLoaded(otherDrafts);
  const choices = value?.map((draft) => {
    const name = draft.origin ? fileTitle(draft.origin.file) : t("New model");
    const remove = async () => await mayDelete(name) && (await drafts.delete(draft.id), reload());
    return {
      label: name,
      detail: `${t("Components: {count}", { count: draft.model.components.length })} · ${timeText(draft.at)}`,
      choose: () => close(async () => await mayDiscard() && (await adoptDraft(draft), zoomToFit())),
      actions: <IconButton icon={Trash2} label={t("Delete {name}", { name })} onClick={remove} />,
    };
  });
  return (
    <Dialog wide title={t("Recover unsaved work")} close={close}>
      <ChoiceList {...{ choices, error }} empty={t("No other tab has left unsaved work in this browser.")} />
    </Dialog>
  );
}
