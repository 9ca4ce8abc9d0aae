/**
 * The messages of the gateway's WebSocket, `/api/live?slot=NAME`, which pages use to follow one slot.
 * Text frames hold these as JSON. A binary frame is a stream's message: two bytes (big-endian) giving the length of
 * the JSON header `{"component", "name"}`, that header, and the bytes.
 */
import { z } from "zod";
import type { Value } from "../models/port_types.ts";
import type { ReplyOf } from "./orchestrator_requests.ts";
import type { LogEntry, PropertyChange, SlotStatus } from "./schemas.ts";

export const pageMessage = z.discriminatedUnion("type", [
  z.object({ type: z.literal("watch"), views: z.boolean(), samples: z.boolean() }),
  /** Sent every second, with the page's monotonic clock, so that a gesture held up on its way can be told. */
  z.object({ type: z.literal("ping"), at: z.number() }),
  z.object({ type: z.literal("gesture"), component: z.string(), gesture: z.unknown(), at: z.number() }),
  /** The gesture to send for the page if it falls silent or closes, such as letting go. Without one, none. */
  z.object({ type: z.literal("will"), component: z.string(), gesture: z.unknown().optional() }),
  z.object({ type: z.literal("stream"), component: z.string(), name: z.string(), on: z.boolean() }),
]);
export type PageMessage = z.infer<typeof pageMessage>;

/** What a port sent since the last report. Doubles that JSON cannot hold are strings. */
export interface PortActivity {
  component: string;
  side: "out" | "trigger";
  port: string;
  count: number;
  /** The latest few values. Empty for a trigger. */
  values: Value[];
}

export type GatewayMessage =
  | { type: "status"; status: SlotStatus }
  /** `reachable` says that the orchestrator answers. Gestures and views need only the `broker`. */
  | { type: "mesh"; reachable: boolean; broker: boolean }
  /** The widgets of the slot's model. The gateway keeps them, so that a page can open while the orchestrator is away. */
  | { type: "desktop"; desktop: ReplyOf<"slots/desktop"> }
  | { type: "view"; component: string; view: unknown }
  | { type: "cue"; component: string; cue: unknown }
  | { type: "activity"; ports: PortActivity[] }
  | { type: "property"; change: PropertyChange }
  | { type: "log"; entry: LogEntry }
  | { type: "pong" };
