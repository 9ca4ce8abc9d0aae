/** The connection to one slot of the runtime, and what is deployed there. */
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { LogEntry } from "../../../../broker/schemas.ts";
import { readModel } from "../../../../models/acs_reader.ts";
import type { Model } from "../../../../models/model.ts";
import { messageOf } from "../../../../models/refusal.ts";
import type { Problem } from "../../../../models/validation.ts";
import { api } from "../../../client/api.ts";
import { Live } from "../../../client/live.ts";
import { meaning, modeOf, type PropertyEdit, propertyEdits, runsAlike } from "../../../editing/comparison.ts";
import { setProperty } from "../../../editing/components.ts";
import { rewrite } from "../../../editing/history.ts";
import { downloadCollection, plugins } from "./catalogue.ts";
import { history, model, saved } from "./document.ts";
import { notify } from "./notices.ts";
import { options } from "./options.ts";

export interface Deployed {
  model: Model;
  revision: string;
}

export const SLOT_NAME = /^[\w-]{1,40}$/;
const LOG_ENTRIES = 500;

export const slot = signal(new URLSearchParams(location.search).get("slot")?.match(SLOT_NAME)?.[0] ?? "main");
export const wantsConnection = signal(options.peek().autoConnect);
export const live = signal<Live | undefined>(undefined);
export const connected = computed(() => live.value?.connected.value ?? false);
export const status = computed(() => connected.value ? live.value?.status.value : undefined);
export const runState = computed(() => status.value?.state ?? "empty");
export const deployed = signal<Deployed | undefined>(undefined);
/** The deployed models that this editor's user has seen, and so may replace without being asked. */
export const seen = signal<Model[]>([]);
export const log = signal<LogEntry[]>([]);
/** Why the runtime refused a model, for as long as that is the one being edited. */
export const refused = signal<{ model: Model; problems: Problem[] } | undefined>(undefined);

export const synchronized = computed(() =>
  connected.value && deployed.value !== undefined && runsAlike(deployed.value.model, model.value, plugins.value)
);
export const mode = computed(() => modeOf(connected.value, synchronized.value, runState.value));
/** Someone who depends on the running model cannot stop it to edit it. */
export const unlocked = signal(false);
export const locked = computed(() => (mode.value === "running" || mode.value === "paused") && !unlocked.value);

export function markSeen(one: Model): void {
  seen.value = [...seen.peek().filter((other) => !runsAlike(other, one, plugins.peek())).slice(-2), one];
}

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Requests that read or change the deployed model take turns, so that `deployed` never goes back in time. */
export function inTurn<T>(request: () => Promise<T>): Promise<T> {
  const result = queue.then(request);
  queue = result.catch(() => {});
  return result;
}

/** Reads the slot's model. Property changes made elsewhere are taken into a model that was in step with it. */
export function readDeployed(): Promise<Deployed | undefined> {
  const name = slot.peek();
  return inTurn(async () => {
    const { xml, revision } = await api("slots/model", { slot: name });
    const before = deployed.peek();
    if (name !== slot.peek() || waiting > 0 || revision === before?.revision) return before;
    const now = xml === undefined ? undefined : { model: readModel(xml), revision };
    const sameRun = lastRun === status.peek()?.run;
    lastRun = status.peek()?.run;
    batch(() => {
      const edits = before && now && sameRun && synchronized.peek()
        ? propertyEdits(before.model, now.model, plugins.peek())
        : undefined;
      if (edits?.length) rewriteSteps((step) => withEdits(step, edits));
      deployed.value = now;
    });
    return now;
  });
}

let lastRun: string | undefined;

export function noteDeployment(now: Deployed, run: string): void {
  lastRun = run;
  deployed.value = now;
}

/** Sends changes that the model has just had. One that the runtime refuses is taken back, with the reason. */
export function sendProperties(edits: PropertyEdit[]): void {
  const [before, name] = [deployed.peek()!, slot.peek()];
  deployed.value = { ...before, model: withEdits(before.model, edits) };
  for (const edit of edits) {
    waiting++;
    inTurn(async () => {
      try {
        await api("properties/set", { slot: name, ...edit });
      } catch (error) {
        const previous = { ...edit, value: valueIn(before.model, edit) ?? "" };
        const takeBack = (step: Model) => valueIn(step, edit) === edit.value ? withEdits(step, [previous]) : step;
        const now = deployed.peek();
        batch(() => {
          rewriteSteps(takeBack);
          if (now && name === slot.peek()) deployed.value = { ...now, model: takeBack(now.model) };
        });
        notify("error", messageOf(error));
      }
      if (--waiting === 0) refresh();
    });
  }
}

function valueIn({ components }: Model, { component, property }: PropertyEdit): string | undefined {
  const found = components.find(({ id }) => id === component);
  const description = plugins.peek().get(found?.type ?? "")?.properties.find(({ id }) => id === property);
  return description && meaning(description, found!.properties.findLast(({ name }) => name === property)?.value);
}

function withEdits(start: Model, edits: PropertyEdit[]): Model {
  return edits.reduce((step, { component, property, value }) => setProperty(step, component, property, value), start);
}

function rewriteSteps(change: (step: Model) => Model): void {
  const wasSaved = model.peek() === saved.peek();
  history.value = rewrite(history.peek(), change);
  if (wasSaved) saved.value = model.peek();
}

/** A failure here means that the connection has gone, which the mode shows. Its return reads everything again. */
function refresh(): void {
  readDeployed().catch(() => {});
}

/** Follows the chosen slot for as long as the page is open. */
export function followRuntime(): void {
  effect(() => {
    const name = slot.value;
    const connection = wantsConnection.value ? new Live(name, { views: false, samples: false }) : undefined;
    connection?.on("log", ({ entry }) => log.value = [...log.peek(), entry].slice(-LOG_ENTRIES));
    live.value = connection;
    deployed.value = undefined;
    return () => connection?.close();
  });
  effect(() => {
    if (!connected.value) return;
    downloadCollection().catch(() => {});
    api("log/list", {}).then(({ entries }) => log.value = entries.slice(-LOG_ENTRIES), () => {});
  });
  const revision = computed(() => status.value?.revision);
  effect(() => {
    if (revision.value !== undefined) untracked(refresh);
  });
  effect(() => {
    if (synchronized.value) markSeen(deployed.value!.model);
    if (runState.value === "stopped") unlocked.value = false;
  });
}
