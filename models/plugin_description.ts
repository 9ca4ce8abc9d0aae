/** A plugin's interface as plain data: what validation, the editor and other services know of it. */
import type { DataType, Value } from "./port_types.ts";

/** What a machine can offer, and a plugin can need. Every host offers `network`. */
export const CAPABILITIES = ["desktop", "camera", "vision", "serial", "hid", "audio", "network"] as const;
export type Capability = typeof CAPABILITIES[number];

export const PLUGIN_KINDS = ["sensor", "processor", "actuator"] as const;
export type PluginKind = typeof PLUGIN_KINDS[number];

export const SUPPORT_LEVELS = ["tested", "simulated", "substitute", "unavailable"] as const;
export type Support = typeof SUPPORT_LEVELS[number];

export interface EventDescription {
  id: string;
  description: string;
}

export interface PortDescription extends EventDescription {
  type: DataType;
  /** An input that is of little use unconnected. */
  required?: boolean;
}

export interface PropertyDescription extends EventDescription {
  type: "boolean" | "integer" | "double" | "string";
  /** What the editor gives a new component. */
  default: Value;
  /** What a model that lacks the property gets, where the original's differs from its default. */
  whenMissing?: Value;
  /** Labels to choose from. A model stores the index. */
  choices?: string[];
  /** A model that stores a label in place of the index gets `whenMissing`, as in the original. */
  labelsIgnored?: boolean;
  min?: number;
  max?: number;
  /** The running component offers a list of values. */
  dynamic?: boolean;
  /** A password or key: never logged, and hidden in forms. */
  secret?: boolean;
  /** What the text is, so that the editor can offer a fitting field. */
  format?: "multiline" | "file" | "model";
}

export interface WidgetDescription {
  /** Names the web component that draws it. */
  kind: string;
  /** The GUI box of a new component. A widget without one takes no place on the desktop page. */
  size?: { width: number; height: number };
  /** Its box is a window of its own, measured from the screen's corner. */
  external?: boolean;
}

export interface PluginDescription {
  id: string;
  kind: PluginKind;
  category: string;
  summary: string;
  /** Markdown for the reference page and the editor's help. */
  details?: string;
  support: Support;
  note: string;
  needs: Capability[];
  /** It acts on the world, so it is shielded from stale and untrusted input. */
  acts: boolean;
  /** Types that the orchestrator places beside each component of this one. */
  companions: string[];
  /** It only runs as a companion, and the editor does not offer it. */
  internal: boolean;
  inputs: PortDescription[];
  outputs: PortDescription[];
  listeners: EventDescription[];
  triggers: EventDescription[];
  properties: PropertyDescription[];
  widget?: WidgetDescription;
}

/** Descriptions by type id. */
export type Descriptions = ReadonlyMap<string, PluginDescription>;

/** "Threshold" for "asterics.Threshold". */
export function shortTypeName(type: string): string {
  return type.slice(type.lastIndexOf(".") + 1);
}
