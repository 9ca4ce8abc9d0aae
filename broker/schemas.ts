/** The shapes that several control messages share. */
import { z } from "zod";
import { CAPABILITIES, PLUGIN_KINDS, type PluginDescription, SUPPORT_LEVELS } from "../models/plugin_description.ts";
import { DATA_TYPES } from "../models/port_types.ts";
import type { Problem } from "../models/validation.ts";

/** The slot that AsTeRICS clients see. */
export const MAIN_SLOT = "main";

export const slotName = z.string().regex(/^[\w-]{1,40}$/, "use up to 40 letters, digits, - and _");
export const nothing = z.object({});
export const value = z.union([z.number(), z.string(), z.boolean()]);

/** Pairs, where an object would trip over ids such as `__proto__`. */
export const textPairs = z.array(z.tuple([z.string(), z.string()]));

export const problem: z.ZodType<Problem> = z.object({
  severity: z.enum(["error", "warning"]),
  component: z.string().optional(),
  property: z.string().optional(),
  channel: z.string().optional(),
  message: z.string(),
});

const event = z.object({ id: z.string(), description: z.string().default("") });
const port = event.extend({ type: z.enum(DATA_TYPES), required: z.boolean().optional() });

/** The defaults keep a description short for a service in another language. */
export const pluginDescription: z.ZodType<PluginDescription> = z.object({
  id: z.string(),
  kind: z.enum(PLUGIN_KINDS),
  category: z.string().default("Others"),
  summary: z.string().default(""),
  details: z.string().optional(),
  support: z.enum(SUPPORT_LEVELS).default("tested"),
  note: z.string().default(""),
  needs: z.array(z.enum(CAPABILITIES)).default([]),
  acts: z.boolean().default(false),
  companions: z.array(z.string()).default([]),
  internal: z.boolean().default(false),
  inputs: z.array(port).default([]),
  outputs: z.array(port).default([]),
  listeners: z.array(event).default([]),
  triggers: z.array(event).default([]),
  properties: z.array(event.extend({
    type: z.enum(["boolean", "integer", "double", "string"]),
    default: value,
    whenMissing: value.optional(),
    choices: z.array(z.string()).optional(),
    labelsIgnored: z.boolean().optional(),
    min: z.number().optional(),
    max: z.number().optional(),
    dynamic: z.boolean().optional(),
    secret: z.boolean().optional(),
    format: z.enum(["multiline", "file", "model"]).optional(),
  })).default([]),
  widget: z.object({
    kind: z.string(),
    size: z.object({ width: z.number(), height: z.number() }).optional(),
    external: z.boolean().optional(),
  }).optional(),
});

export const componentStatus = z.object({
  component: z.string(),
  level: z.enum(["ok", "waiting", "warning", "error"]),
  message: z.string(),
  /** Clicks, keys and commands that were not delivered because they were stale or came from a lost sensor. */
  discarded: z.number().default(0),
});
export type ComponentStatus = z.infer<typeof componentStatus>;

export const runState = z.enum(["stopped", "started", "paused"]);
export type RunState = z.infer<typeof runState>;

export const slotStatus = z.object({
  slot: slotName,
  state: z.enum(["empty", ...runState.options]),
  /** The model's own name. */
  name: z.string(),
  /** The stored model that it came from, if any. */
  file: z.string().optional(),
  /** New with each deployment. Empty for an empty slot. */
  run: z.string(),
  /** New with each deployment and each property change. Empty for an empty slot. */
  revision: z.string(),
  /** While a model is on trial, the time until the previous one returns. */
  trialMs: z.number().optional(),
  /** Only the components that have something to say. */
  components: z.array(componentStatus),
});
export type SlotStatus = z.infer<typeof slotStatus>;

export const logEntry = z.object({
  /** Milliseconds since 1970. */
  at: z.number(),
  level: z.enum(["info", "warning", "error"]),
  slot: z.string().optional(),
  component: z.string().optional(),
  message: z.string(),
});
export type LogEntry = z.infer<typeof logEntry>;

export const fileEntry = z.object({ name: z.string(), folder: z.boolean(), size: z.number() });

export const lifecycleEvent = z.object({
  phase: z.enum(["pre", "post"]),
  step: z.enum(["deploy", "start", "pause", "resume", "stop"]),
});
export type LifecycleEvent = z.infer<typeof lifecycleEvent>;

export const propertyChange = z.object({ component: z.string(), property: z.string(), value: z.string() });
export type PropertyChange = z.infer<typeof propertyChange>;
