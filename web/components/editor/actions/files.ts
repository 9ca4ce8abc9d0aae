/** Opening and saving models: on this computer, and in the runtime's storage. */
import { signal } from "@preact/signals";
import { readModel } from "../../../../models/acs_reader.ts";
import { writeModel } from "../../../../models/acs_writer.ts";
import { LIMITS } from "../../../../models/limits.ts";
import type { Model } from "../../../../models/model.ts";
import { messageOf, Refusal } from "../../../../models/refusal.ts";
import { api, ApiError, fileUrl, send, uploadFile } from "../../../client/api.ts";
import { withPositions } from "../../../editing/auto_layout.ts";
import { excerpt } from "../../../editing/clipboard.ts";
import { fileTitle, modelFileName } from "../../../editing/names.ts";
import { withoutNegativePositions } from "../../../editing/positions.ts";
import { pickFiles, saveFile } from "../controls/buttons.tsx";
import { ask, askName } from "../dialogs/dialog.tsx";
import { plugins } from "../state/catalogue.ts";
import { model, newModel, type Origin, origin, replaceDocument, saved } from "../state/document.ts";
import { problems, selectedComponents, selectedNodes, unsaved } from "../state/document.ts";
import { announce, notify } from "../state/notices.ts";
import { options } from "../state/options.ts";
import { drawer, pending, view, zoomToFit } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { addPart } from "./editing.ts";

const AUTORUN_FILE = "autostart.acs";
export const GROUPS_FOLDER = "data/groups";

let opened: { asRead: Model; asShown: Model } | undefined;

/** The model as a file. One that has not been edited is written exactly as it was read. */
export function modelXml(): string {
  return writeModel(opened?.asShown === model.peek() ? opened.asRead : withoutNegativePositions(model.peek()));
}

export function modelTitle(): string {
  return origin.value ? fileTitle(origin.value.file) : t("New model");
}

/** Whether the model on the canvas may be replaced. */
export async function mayDiscard(): Promise<boolean> {
  if (!unsaved.peek()) return true;
  const answer = await ask({
    title: t("Unsaved changes"),
    message: t("{name} has changes that are not saved.", { name: modelTitle() }),
    answers: [t("Discard"), t("Save")],
  });
  if (answer === t("Save")) await save();
  return answer === t("Discard") || !unsaved.peek();
}

export function openModel(next: Model, from: Origin | undefined, how?: { isSaved: boolean }): void {
  pending.value = undefined;
  opened = { asRead: next, asShown: withPositions(next, plugins.peek()) };
  replaceDocument(opened.asShown, from, how);
  view.value = "model";
  zoomToFit();
  announce(t("Opened {name}. Components: {count}.", { name: modelTitle(), count: next.components.length }));
}

export async function startNew(): Promise<void> {
  if (await mayDiscard()) openModel(newModel(), undefined);
}

export async function openFile(dropped?: File): Promise<void> {
  const [file] = dropped ? [dropped] : await pickFiles({ accept: ".acs,.xml,.backup" });
  if (!file) return;
  const warnings: string[] = [];
  let read: Model;
  try {
    const bytes = new Uint8Array(await file.slice(0, LIMITS.modelBytes + 1).arrayBuffer());
    read = readModel(bytes, { onWarning: (warning) => warnings.push(warning) });
  } catch (error) {
    throw new Refusal(`${file.name}: ${messageOf(error)}`);
  }
  if (!await mayDiscard()) return;
  openModel(read, { file: file.name.replace(/\.backup$/, "") });
  if (warnings.length > 0) notify("warning", warnings.slice(0, 5).join(" "));
}

/** Saves the model where it came from. */
export async function save(): Promise<void> {
  const from = origin.peek();
  if (!from) return await saveAs();
  if (from.revision !== undefined) return await storeAs(from.file);
  if (options.peek().backups && saved.peek()) saveFile(`${from.file}.backup`, writeModel(saved.peek()!));
  download(from.file);
}

export async function saveAs(): Promise<void> {
  const initial = modelFileName(origin.peek() ? modelTitle() : "model");
  const name = await askName({ title: t("Save as"), label: t("File name"), action: t("Save"), initial });
  if (name) download(modelFileName(name));
}

function download(file: string): void {
  saveFile(file, modelXml());
  saved.value = model.peek();
  origin.value = { file };
  notify("done", t("Saved {name}.", { name: file }));
}

/** An earlier version opens as unsaved work on the present one, so that saving it restores it. */
export async function loadStored(file: string, version?: string): Promise<void> {
  const { xml, revision } = await api("models/read", { file });
  const read = readModel(version ? (await api("models/read", { file, version })).xml : xml);
  if (await mayDiscard()) openModel(read, { file, revision }, { isSaved: !version });
}

export async function store(): Promise<void> {
  const from = origin.peek();
  const name = await askName({
    title: t("Store on the runtime"),
    label: t("File name"),
    action: t("Store"),
    initial: from?.revision === undefined ? modelFileName(from ? modelTitle() : "model") : from.file,
  });
  if (name) await storeAs(modelFileName(name));
}

async function storeAs(file: string): Promise<void> {
  const stored = model.peek();
  const revision = await storeUnlessDeclined(file, modelXml());
  if (revision === undefined) return;
  saved.value = stored;
  origin.value = { file, revision };
  notify("done", t("Stored {name}.", { name: file }));
}

/** Asks before it replaces anything but the revision that this editor opened. */
export async function storeUnlessDeclined(file: string, xml: string): Promise<string | undefined> {
  const known = origin.peek()?.file === file ? origin.peek()!.revision : undefined;
  for (let ifRevision = known ?? "";;) {
    try {
      const { revision } = await api("models/store", { file, xml, ifRevision });
      if (known !== undefined) origin.value = { file, revision };
      return revision;
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== "conflict") throw error;
    }
    ifRevision = (await api("models/read", { file }).catch(() => undefined))?.revision ?? "";
    const message = !known
      ? t("{name} exists already. If you replace it, it is kept as an earlier version.", { name: file })
      : t("Someone else has changed {name}. If you replace it, theirs is kept as an earlier version.", { name: file });
    if (!await ask({ title: t("Replace the stored model?"), message, answers: [t("Replace")], danger: true })) return;
  }
}

export async function setAsAutorun(): Promise<void> {
  // It would fail at the next start, when perhaps nobody is there to help.
  if (problems.peek().some(({ severity }) => severity === "error")) {
    drawer.value = "problems";
    throw new Refusal(t("This model cannot start, so it was not set as autorun. See the problems."));
  }
  if (await storeUnlessDeclined(AUTORUN_FILE, modelXml()) === undefined) return;
  notify("done", t("This model now starts whenever Ablemesh does."));
}

/** Goes up whenever a group has been saved or deleted. */
export const groupChanges = signal(0);

export async function savedGroups(): Promise<string[]> {
  const { entries } = await api("files/list", { path: GROUPS_FOLDER });
  return entries.filter(({ folder }) => !folder).map(({ name }) => name);
}

export async function saveGroup(): Promise<void> {
  const part = excerpt(model.peek(), selectedComponents.peek());
  const name = await askName({
    title: t("Save group"),
    label: t("Name"),
    action: t("Save"),
    initial: selectedNodes.peek()[0]!.id,
    check: (name) => /[\\/:*?"<>|]/.test(name) ? t('A file name cannot hold any of \\ / : * ? " < > |') : undefined,
  });
  if (!name) return;
  const file = modelFileName(name);
  const taken = (await savedGroups()).some((other) => other.toLowerCase() === file.toLowerCase());
  if (taken && !await mayReplaceFile(file)) return;
  await uploadFile(`${GROUPS_FOLDER}/${file}`, writeModel(part));
  groupChanges.value++;
  notify("done", t("Saved {name}.", { name }));
}

export async function addSavedGroup(file: string): Promise<void> {
  addPart(readModel(new Uint8Array(await (await send(fileUrl(`${GROUPS_FOLDER}/${file}`))).arrayBuffer())));
}

export async function mayReplaceFile(name: string): Promise<boolean> {
  const message = t("{name} exists already.", { name });
  return !!await ask({ title: t("Replace the file?"), message, answers: [t("Replace")], danger: true });
}

export async function mayDelete(name: string): Promise<boolean> {
  const message = t("{name} will be deleted.", { name });
  return !!await ask({ title: t("Delete?"), message, answers: [t("Delete")], danger: true });
}
