/** The shapes that several control messages share. */
import { z } from "zod";
import type { Problem } from "../models/validation.ts";

export { pluginDescription, value } from "../models/plugin_schema.ts";

/** The slot that AsTeRICS clients see. */
export const MAIN_SLOT = "main";

export const slotName = z.string().regex(/^[\w-]{1,40}$/, "use up to 40 letters, digits, - and _");
export const nothing = z.object({});
export const box = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });

/** Pairs, where an object would trip over ids such as `__proto__`. */
export const textPairs = z.array(z.tuple([z.string(), z.string()]));

export const problem: z.ZodType<Problem> = z.object({
  severity: z.enum(["error", "warning"]),
  component: z.string().optional(),
  property: z.string().optional(),
  channel: z.string().optional(),
  message: z.string(),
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
  /** The file that it came from, if any. */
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
