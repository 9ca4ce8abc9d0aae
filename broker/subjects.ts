/** Every NATS subject of the mesh. docs/subjects.md describes them for other programs. */
import type { DataType } from "../models/port_types.ts";

/** Raised when a message or subject changes in a way that an older service would misread. */
export const PROTOCOL_VERSION = 1;

/** Any name as one subject token: each UTF-16 unit beyond letters, digits, `_` and `-` becomes `%XX` or `%uXXXX`. */
export function escapeToken(name: string): string {
  if (name === "") return "%";
  return name.replace(/[^\w-]/g, (unit) => {
    const hex = unit.charCodeAt(0).toString(16).toUpperCase();
    return hex.length <= 2 ? `%${hex.padStart(2, "0")}` : `%u${hex.padStart(4, "0")}`;
  });
}

export function unescapeToken(token: string): string {
  if (token === "%") return "";
  return token.replace(
    /%(?:u([\dA-F]{4})|([\dA-F]{2}))/g,
    (_, long?: string, short?: string) => String.fromCharCode(parseInt(long ?? short!, 16)),
  );
}

function subject(area: string, ...names: string[]): string {
  return ["ablemesh", area, ...names.map(escapeToken)].join(".");
}

export const subjects = {
  /** The start of every data subject of a slot, or of one component. */
  model: (slot: string, ...component: [string] | []): string => subject("model", slot, ...component),
  output: (slot: string, component: string, port: string, type: DataType): string =>
    subject("model", slot, component, "out", port, type),
  trigger: (slot: string, component: string, port: string): string =>
    subject("model", slot, component, "trigger", port),
  input: (slot: string, component: string, port: string): string => subject("model", slot, component, "in", port),
  listener: (slot: string, component: string, port: string): string =>
    subject("model", slot, component, "listener", port),
  /** A later part of a fan-out that has to wait for a delivery inside the sender's process. */
  leg: (slot: string, wire: number): string => subject("leg", slot, String(wire)),
  release: (slot: string): string => subject("release", slot),

  widgets: (slot: string): string => subject("widget", slot),
  widget: (slot: string, component: string, what: "view" | "cue" | "gesture"): string =>
    subject("widget", slot, component, what),
  /** Asks every widget of the slot to publish its view. */
  redraw: (slot: string): string => subject("redraw", slot),
  anyRedraw: `${subject("redraw")}.*`,
  stream: (slot: string, component: string, name: string): string => subject("stream", slot, component, name),

  /** Followed by the name of a request. */
  orchestrator: subject("orchestrator"),
  keeper: subject("keeper"),
  host: (id: string): string => subject("host", id),
  service: (runner: string, type: string): string => subject("service", runner, type),

  /** Asks every host and runner to announce itself now. */
  rollCall: subject("mesh", "call"),
  hostBeat: subject("mesh", "host"),
  runnerBeat: subject("mesh", "runner"),
  runnerExit: subject("mesh", "exit"),
  report: subject("mesh", "report"),
  /** A sender that is no runner tells its clock here, so that its late messages can be told. */
  clock: subject("mesh", "clock"),

  slotStatus: (slot: string): string => subject("slot", slot, "status"),
  lifecycle: (slot: string): string => subject("slot", slot, "lifecycle"),
  property: (slot: string): string => subject("slot", slot, "property"),
  log: subject("log"),
} as const;

export interface PortAddress {
  slot: string;
  component: string;
  side: "out" | "trigger" | "in" | "listener";
  port: string;
  /** Only outputs name their type. */
  type?: DataType;
}

/** The port that a data subject names. */
export function portOfSubject(name: string): PortAddress | undefined {
  const [, area, slot, component, side, port, type] = name.split(".").map(unescapeToken);
  if (area !== "model" || port === undefined || !/^(out|trigger|in|listener)$/.test(side!)) return undefined;
  return { slot: slot!, component: component!, side: side as PortAddress["side"], port, type: type as DataType };
}
