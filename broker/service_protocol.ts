/**
 * What hosts and plugin services announce and answer. A runner is a process with plugin services in it, and a part is
 * the share of one slot's model that it runs.
 */
import { z } from "zod";
import { CAPABILITIES } from "../models/plugin_description.ts";
import { DATA_TYPES } from "../models/port_types.ts";
import type { Requests } from "./requests.ts";
import { box, componentStatus, nothing, pluginDescription, problem, runState, slotName, textPairs } from "./schemas.ts";

/** Hosts and runners announce themselves this often, and at once after a change or a roll call. */
export const BEAT_MS = 1000;
/** One that misses more beats than this counts as gone. */
export const MISSED_BEATS = 3;

const ids = z.array(z.string()).default([]);

/** How often the sender's link to the broker has come back. When it rises, what it has not answered is asked anew. */
const reconnects = z.number().optional();

export const hostBeat = z.object({
  /** New with each start. */
  id: z.string(),
  name: z.string(),
  release: z.string(),
  offers: z.array(z.enum(CAPABILITIES)),
  /** `home` is preferred for plugins that need no device. `dedicated` is preferred for the types that it has. */
  role: z.enum(["home", "dedicated"]).optional(),
  leaving: z.boolean().optional(),
  reconnects,
});
export type HostBeat = z.infer<typeof hostBeat>;

export const HOST_REQUESTS = {
  describe: {
    summary: "The host's plugins, each with the group that shares a runner.",
    request: nothing,
    reply: z.object({
      plugins: z.array(z.object({ description: pluginDescription, group: z.string(), inseparable: z.boolean() })),
    }),
  },
  launch: {
    summary: "Starts the runner of a type unless it is running. With `alone`, a runner of its own by that group name.",
    request: z.object({ type: z.string(), alone: z.string().optional() }),
    reply: z.object({ runner: z.string() }),
  },
} as const satisfies Requests;

/**
 * A part that was placed to mend a running model says what it has taken over. A host that was thought gone may come
 * back with the same components, and must not act beside it.
 */
const claim = z.object({ epoch: z.number(), components: ids });
export type Claim = z.infer<typeof claim>;

const partState = z.object({
  slot: slotName,
  run: z.string(),
  part: z.string(),
  state: z.enum(["starting", ...runState.options]),
  /** It was stopped here, by the hotkey or by a plugin, and the rest of its model should stop too. */
  halted: z.boolean().default(false),
  /** Its working components that others depend on. What is downstream of one that goes missing lets go. */
  feeds: ids,
  /** Its sensors that have lost their person or device. */
  lost: ids,
  statuses: z.array(componentStatus).default([]),
  claim: claim.optional(),
});
export type PartState = z.infer<typeof partState>;

export const runnerBeat = z.object({
  /** New with each start. */
  runner: z.string(),
  /** Its monotonic clock, in milliseconds. */
  at: z.number().optional(),
  /** The id of the host that started it, and its group there. */
  host: z.string().optional(),
  group: z.string().optional(),
  /** A service that no host started describes its plugins here. */
  plugins: z.array(pluginDescription).optional(),
  parts: z.array(partState).default([]),
  reconnects,
});
export type RunnerBeat = z.infer<typeof runnerBeat>;

export const runnerExit = z.object({
  runner: z.string(),
  /** How it ended, unless it was asked to. */
  cause: z.string().optional(),
  hung: z.object({ slot: z.string(), component: z.string() }).optional(),
});
export type RunnerExit = z.infer<typeof runnerExit>;

export const clockBeat = z.object({ from: z.string(), at: z.number() });

/** What a component asks of the orchestrator. */
export const report = z.object({
  slot: slotName,
  run: z.string(),
  component: z.string(),
  /** All that it wants remembered. */
  memory: textPairs.optional(),
  switchTo: z.string().optional(),
});
export type Report = z.infer<typeof report>;

/** Something on its way to these components was lost or discarded, and may have been the order to let go. */
export const releaseMessage = z.object({ run: z.string(), components: ids });

export const gestureMessage = z.object({
  gesture: z.unknown(),
  from: z.string().optional(),
  at: z.number().optional(),
  /** It was held up before it reached the sender. */
  late: z.boolean().optional(),
});

const end = z.object({ component: z.string(), port: z.string() });
const atPart = z.object({ slot: slotName, part: z.string() });
const atProperty = atPart.extend({ component: z.string(), property: z.string() });

const partPlan = atPart.extend({
  run: z.string(),
  /** Given when a running model is mended. Of two parts with the same component, that with the higher counts. */
  epoch: z.number().optional(),
  /** The components to run here. */
  components: z.array(z.object({
    id: z.string(),
    type: z.string(),
    properties: textPairs,
    sync: ids,
    owner: z.string().optional(),
    box: box.optional(),
    memory: textPairs.optional(),
  })),
  /** These three are of the whole model. */
  wires: z.array(
    z.object({ id: z.number(), channel: z.string(), source: end, target: end, type: z.enum(DATA_TYPES).optional() }),
  ),
  acting: ids,
  sensors: ids,
});
export type PartPlan = z.infer<typeof partPlan>;

/** Each plugin service has these endpoints. They act on the whole part in its runner, and can be repeated. */
export const SERVICE_REQUESTS = {
  deploy: {
    summary: "Checks and prepares a part. The slot's present part goes on.",
    request: partPlan,
    reply: z.object({ problems: z.array(problem).default([]) }),
  },
  state: {
    summary: "Makes the part the slot's present one, in that state. While `starting`, what it sends is held back.",
    request: atPart.extend({ state: partState.shape.state }),
    reply: nothing,
  },
  remove: { summary: "Stops and forgets a part.", request: atPart, reply: nothing },
  get: { summary: "A property's present value.", request: atProperty, reply: z.object({ value: z.string() }) },
  set: {
    summary: "Changes a property.",
    request: atProperty.extend({ value: z.string() }),
    reply: z.object({ previous: z.string() }),
  },
  choices: {
    summary: "The values of a dynamic property.",
    request: atProperty,
    reply: z.object({ choices: z.array(z.string()) }),
  },
} as const satisfies Requests;
