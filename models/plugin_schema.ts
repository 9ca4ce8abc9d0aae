/** Checking a plugin's description that comes from outside: from another service, or from a file. */
import { z } from "zod";
import { CAPABILITIES, PLUGIN_KINDS, type PluginDescription, SUPPORT_LEVELS } from "./plugin_description.ts";
import { DATA_TYPES } from "./port_types.ts";
import { messageOf, Refusal } from "./refusal.ts";

export const value = z.union([z.number(), z.string(), z.boolean()]);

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

/** Reads a component collection, which is the JSON that `plugins/list` gives. */
export function readPluginList(json: string): PluginDescription[] {
  try {
    // Without `jitless`, zod compiles code, which a page's content security policy forbids.
    return z.object({ plugins: z.array(pluginDescription) }).parse(JSON.parse(json), { jitless: true }).plugins;
  } catch (error) {
    const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
    const cause = issue ? `${issue.path.join(".")}: ${issue.message}` : messageOf(error);
    throw new Refusal(`This is not a component collection (${cause}). Export one from the other editor.`);
  }
}
