/** Putting the model on the runtime, and starting and stopping it. */
import { batch } from "@preact/signals";
import { readModel } from "../../../../models/acs_reader.ts";
import type { Model } from "../../../../models/model.ts";
import { Refusal } from "../../../../models/refusal.ts";
import { api, ApiError } from "../../../client/api.ts";
import { runsAlike } from "../../../editing/comparison.ts";
import { fileTitle, modelFileName } from "../../../editing/names.ts";
import { ask } from "../dialogs/dialog.tsx";
import { plugins } from "../state/catalogue.ts";
import { model, origin } from "../state/document.ts";
import { announce, notify } from "../state/notices.ts";
import { inTurn, markSeen, noteDeployment, readDeployed, refused, runState, seen } from "../state/runtime.ts";
import { slot, status, synchronized, unlocked } from "../state/runtime.ts";
import { drawer } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { mayDiscard, modelXml, openModel } from "./files.ts";

export const TRIAL_MS = 30_000;

export function deployedTitle(): string {
  return fileTitle(status.value?.file ?? status.value?.name ?? "");
}

/** Asks before it replaces a model that this editor has not seen, or ends one that someone may be using. */
async function mayReplace(present: Model | undefined, stops: boolean): Promise<boolean> {
  const names = { name: deployedTitle(), slot: slot.peek() };
  if (present && ![model.peek(), ...seen.peek()].some((one) => runsAlike(one, present, plugins.peek()))) {
    const message = t("Slot {slot} holds {name}, which was put there or changed outside this editor.", names);
    return !!await ask({ title: t("Replace the deployed model?"), message, answers: [t("Replace")], danger: true });
  }
  return !stops || runState.peek() !== "started" || !!await ask({
    title: t("Replace the running model?"),
    message: t("Uploading stops the model in slot {slot}. If someone depends on it, use Try it.", names),
    answers: [t("Upload")],
    question: "replaceRunning",
  });
}

async function deploy(how: { start: boolean; trialMs?: number }): Promise<boolean> {
  const present = await readDeployed();
  if (!await mayReplace(present?.model, !how.start)) return false;
  const [sent, xml] = [model.peek(), modelXml()];
  try {
    await inTurn(async () => {
      const { status } = await api("slots/deploy", {
        slot: slot.peek(),
        xml,
        file: origin.peek()?.file,
        ifRevision: present?.revision ?? "",
        ...how,
      });
      batch(() => {
        if (present) markSeen(present.model);
        noteDeployment({ model: sent, revision: status.revision }, status.run);
        refused.value = undefined;
        unlocked.value = false;
      });
    });
    return true;
  } catch (error) {
    if (!(error instanceof ApiError) || error.problems.length === 0) throw error;
    refused.value = { model: sent, problems: error.problems };
    drawer.value = "problems";
    throw new Refusal(t("The runtime did not take the model, and nothing has changed there. See the problems."));
  }
}

export async function upload(): Promise<void> {
  if (await deploy({ start: false })) announce(t("Uploaded."));
}

export async function tryModel(): Promise<void> {
  if (await deploy({ start: true, trialMs: TRIAL_MS })) {
    announce(t("On trial. The previous model returns in {seconds} seconds unless you keep this one.", {
      seconds: TRIAL_MS / 1000,
    }));
  }
}

/** Uploads the model first, unless the runtime has it. */
export async function start(): Promise<void> {
  if (synchronized.peek()) await command("start");
  else await deploy({ start: true });
}

export async function command(command: "start" | "pause" | "stop"): Promise<void> {
  const request = () => api("slots/command", { slot: slot.peek(), command });
  // Stopping waits for nothing.
  await (command === "start" ? inTurn(request) : request());
}

export async function download(): Promise<void> {
  if (await mayDiscard()) await openDeployed();
}

/** A model that came from the storage is saved there again. If the two differ by now, saving asks first. */
async function openDeployed(): Promise<void> {
  const [present, { file, name }] = await Promise.all([readDeployed(), api("slots/status", { slot: slot.peek() })]);
  if (!present) throw new Refusal(t("Slot {slot} is empty.", { slot: slot.peek() }));
  const stored = file && await api("models/read", { file }).catch(() => undefined);
  if (!stored) return openModel(present.model, { file: modelFileName(fileTitle(file ?? name) || "model") });
  const isSaved = runsAlike(readModel(stored.xml), present.model, plugins.peek());
  openModel(present.model, { file, revision: isSaved ? stored.revision : "" }, { isSaved });
}

export async function activate(file: string): Promise<void> {
  if (!await mayDiscard() || !await mayReplace((await readDeployed())?.model, false)) return;
  await inTurn(() => api("slots/activate", { slot: slot.peek(), file }));
  await openDeployed();
}

export async function clearSlot(): Promise<void> {
  const message = t("{name} will be stopped and removed from slot {slot}.", {
    name: deployedTitle(),
    slot: slot.peek(),
  });
  if (!await ask({ title: t("Clear slot"), message, answers: [t("Clear")], danger: true })) return;
  await api("slots/clear", { slot: slot.peek() });
  notify("done", t("Slot {slot} is empty.", { slot: slot.peek() }));
}

export function chooseSlot(name: string): void {
  const url = new URL(location.href);
  url.searchParams.set("slot", name);
  history.replaceState(null, "", url);
  slot.value = name;
}
