/** What the orchestrator can be asked. The gateway offers each request that names an `access` as `/api/<name>`. */
import { z } from "zod";
import { CAPABILITIES } from "../models/plugin_description.ts";
import { MACHINE_REQUESTS } from "./machine_requests.ts";
import type { Requests } from "./requests.ts";
import {
  box,
  fileEntry,
  logEntry,
  MAIN_SLOT,
  nothing,
  pluginDescription,
  problem,
  slotName,
  slotStatus,
} from "./schemas.ts";

const inSlot = z.object({ slot: slotName.default(MAIN_SLOT) });
const atProperty = inSlot.extend({ component: z.string(), property: z.string() });
const atFile = z.object({ file: z.string().min(1) });
const atPath = z.object({ path: z.string() });
const count = z.number().int().nonnegative();
/** Refuses with the code `conflict` unless this is still the revision. Empty means that there must be no model. */
const ifRevision = z.string().optional();
const deployed = z.object({ status: slotStatus, warnings: z.array(problem) });

/** Keeps a type, or one component of a slot, on a host. */
const pin = z.object({ type: z.string().optional(), slot: slotName.optional(), component: z.string().optional() });

export const ORCHESTRATOR_REQUESTS = {
  "slots/list": {
    summary: "The status of every slot. The main slot is always listed.",
    access: "user",
    reads: true,
    request: nothing,
    reply: z.object({ slots: z.array(slotStatus) }),
  },
  "slots/status": { summary: "One slot's status.", access: "user", reads: true, request: inSlot, reply: slotStatus },
  "slots/model": {
    summary: "The deployed model, with the property changes made since. Without one, `xml` is absent.",
    access: "operator",
    reads: true,
    request: inSlot,
    reply: z.object({ xml: z.string().optional(), revision: z.string() }),
  },
  "slots/desktop": {
    summary: "What the desktop page draws: the model's window and its widgets, without any property.",
    access: "user",
    reads: true,
    request: inSlot,
    reply: z.object({
      run: z.string(),
      description: z.object({ short: z.string(), requirements: z.string(), detailed: z.string() }).optional(),
      window: z.object({ box, showControlPanel: z.boolean(), fullscreen: z.boolean() }).optional(),
      widgets: z.array(
        z.object({ component: z.string(), kind: z.string(), external: z.boolean(), box: box.optional() }),
      ),
    }),
  },
  "slots/deploy": {
    summary: "Deploys a model, all or nothing. With `trialMs`, the previous one returns unless this one is confirmed.",
    access: "operator",
    request: inSlot.extend({
      xml: z.string(),
      /** The name of the file that it came from, for pages to show. */
      file: z.string().max(1000).optional(),
      start: z.boolean().default(false),
      trialMs: z.number().min(1).max(600_000).optional(),
      ifRevision,
    }),
    reply: deployed,
  },
  "slots/activate": {
    summary: "Deploys a stored model, all or nothing.",
    access: "user",
    request: inSlot.extend({ file: z.string().min(1), start: z.boolean().default(true) }),
    reply: deployed,
  },
  "slots/confirm": { summary: "Keeps the model on trial.", access: "operator", request: inSlot, reply: slotStatus },
  "slots/revert": { summary: "Ends a trial now, and goes back.", access: "user", request: inSlot, reply: slotStatus },
  "slots/command": {
    summary: "Starts, pauses or stops a slot's model. `start` also resumes.",
    access: "user",
    request: inSlot.extend({ command: z.enum(["start", "pause", "stop"]) }),
    reply: z.object({ changed: z.boolean(), status: slotStatus }),
  },
  "slots/clear": { summary: "Stops and removes a slot's model.", access: "operator", request: inSlot, reply: nothing },
  "properties/get": {
    summary: "A property's present value.",
    access: "operator",
    reads: true,
    request: atProperty,
    reply: z.object({ value: z.string() }),
  },
  "properties/set": {
    summary: "Changes a property, also while the model runs.",
    access: "operator",
    request: atProperty.extend({ value: z.string() }),
    reply: z.object({ previous: z.string(), revision: z.string() }),
  },
  "properties/choices": {
    summary: "The values that a component offers for a dynamic property.",
    access: "operator",
    reads: true,
    request: atProperty,
    reply: z.object({ choices: z.array(z.string()) }),
  },
  "plugins/list": {
    summary: "Every plugin type that a host or service has offered, or only the given ones.",
    access: "operator",
    reads: true,
    request: z.object({ types: z.array(z.string()).optional() }),
    reply: z.object({ plugins: z.array(pluginDescription) }),
  },
  "hosts/list": {
    summary: "The hosts, what each offers and runs, and the pins.",
    access: "operator",
    reads: true,
    request: nothing,
    reply: z.object({
      hosts: z.array(z.object({
        name: z.string(),
        online: z.boolean(),
        release: z.string(),
        /** Why it cannot be used, such as a version mismatch. */
        problem: z.string().optional(),
        offers: z.array(z.enum(CAPABILITIES)),
        components: z.array(z.object({ slot: z.string(), component: z.string(), type: z.string() })),
      })),
      pins: z.array(pin.extend({ host: z.string() })),
    }),
  },
  "hosts/pin": {
    summary: "Pins a type, or a component of a slot, to a host. Without `host`, takes the pin away.",
    access: "operator",
    request: pin.extend({ host: z.string().optional() }),
    reply: nothing,
  },
  ...MACHINE_REQUESTS,
  "models/list": {
    summary: "The paths of the stored models.",
    access: "user",
    reads: true,
    request: nothing,
    reply: z.object({ files: z.array(z.string()) }),
  },
  "models/examples": {
    summary: "The models that come with Ablemesh, with their descriptions.",
    access: "user",
    reads: true,
    request: nothing,
    reply: z.object({
      examples: z.array(
        z.object({ file: z.string(), short: z.string(), requirements: z.string(), detailed: z.string() }),
      ),
    }),
  },
  "models/read": {
    summary: "A stored model, or an earlier version of it.",
    access: "operator",
    reads: true,
    request: atFile.extend({ version: z.string().optional() }),
    reply: z.object({ xml: z.string(), revision: z.string() }),
  },
  "models/store": {
    summary: "Stores a model, and keeps the one it replaces as a version. `autostart.acs` is the autorun model.",
    access: "operator",
    request: atFile.extend({ xml: z.string(), ifRevision }),
    reply: z.object({ revision: z.string() }),
  },
  "models/delete": {
    summary: "Deletes a stored model. Its versions stay.",
    access: "operator",
    request: atFile,
    reply: z.object({ deleted: z.boolean() }),
  },
  "models/versions": {
    summary: "The earlier versions of a stored model, newest first, each with the time when it was replaced.",
    access: "operator",
    reads: true,
    request: atFile,
    reply: z.object({ versions: z.array(z.object({ version: z.string(), at: z.number() })) }),
  },
  "log/list": {
    summary: "The latest log entries, oldest first.",
    access: "user",
    reads: true,
    request: nothing,
    reply: z.object({ entries: z.array(logEntry) }),
  },
  "files/list": {
    summary: "What a folder of the data folder holds.",
    access: "user",
    reads: true,
    request: atPath.extend({ recursive: z.boolean().optional() }),
    reply: z.object({ entries: z.array(fileEntry) }),
  },
  "files/remove": { summary: "Deletes a file.", access: "operator", request: atPath, reply: nothing },
  "files/stat": { summary: "One file's entry.", request: atPath, reply: z.object({ entry: fileEntry.optional() }) },
  "files/read": {
    summary: "A file or a part of it, in Base64.",
    request: atPath.extend({ part: z.object({ offset: count, length: count }).optional() }),
    reply: z.object({ content: z.string() }),
  },
  "files/write": { summary: "Replaces a file.", request: atPath.extend({ content: z.string() }), reply: nothing },
  "files/append": {
    summary: "Adds to a file.",
    request: atPath.extend({ content: z.string(), offset: count.optional() }),
    reply: nothing,
  },
} as const satisfies Requests;

export type OrchestratorRequests = typeof ORCHESTRATOR_REQUESTS;
export type RequestName = keyof OrchestratorRequests;
export type RequestOf<Name extends RequestName> = z.input<OrchestratorRequests[Name]["request"]>;
export type ReplyOf<Name extends RequestName> = z.output<OrchestratorRequests[Name]["reply"]>;
