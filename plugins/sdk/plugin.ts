/** A plugin's one definition, from which its types, validation, editor form, descriptor and reference page derive. */
import type { Capability, Support, WidgetDescription } from "../../models/plugin_description.ts";
import type { Value, ValueOf } from "../../models/port_types.ts";
import type { Services } from "./context.ts";
import type { Port } from "./ports.ts";
import type { PropertySpec } from "./properties.ts";

export type Ports = Record<string, Port>;
/** Listeners or triggers, each with its description. */
export type Events = Record<string, string>;
export type Properties = Record<string, PropertySpec>;

export type PropertyValues<P extends Properties> = { [Id in keyof P]: P[Id] extends PropertySpec<infer T> ? T : never };

export interface Context<
  I extends Ports = Ports,
  O extends Ports = Ports,
  T extends Events = Events,
  P extends Properties = Properties,
> extends Services {
  /** Always current. A plugin may assign to it, where the original lets an input overwrite a property. */
  properties: PropertyValues<P>;
  /** Delivers at once, depth first, before it returns. */
  send: { [Id in keyof O]: (value: ValueOf<O[Id]["type"]>) => void };
  raise: { [Id in keyof T]: () => void };
  /** Whether a channel ends at the input. */
  isConnected(input: keyof I & string): boolean;
}

/** What a component does. A handler may be async. If it throws, the component is marked and restarted. */
export interface Handlers<
  I extends Ports = Ports,
  L extends Events = Events,
  P extends Properties = Properties,
  Gesture = unknown,
> {
  inputs?: { [Id in keyof I]?: (value: ValueOf<I[Id]["type"]>) => unknown };
  /** `origin` names the channel's source. It is undefined for an event from outside the model. */
  listeners?: { [Id in keyof L]?: (origin?: EventOrigin) => unknown };
  /** Takes a full row of synchronized inputs at once. Without it, they come one by one in order of arrival. */
  row?(values: { [Id in keyof I]?: ValueOf<I[Id]["type"]> }): unknown;
  /** Has five seconds, and the model waits for it: connect to devices in the background. */
  start?(): unknown;
  /** Timers are cancelled, and `signal` aborts, without the plugin's help. The same handlers may be started again. */
  stop?(): unknown;
  /** Timers stand still without the plugin's help. */
  pause?(): unknown;
  resume?(): unknown;
  /** Lets go of whatever is held. Called before pause and stop, and whenever input can no longer be trusted. */
  release?(): unknown;
  /** The sensors that lead here are back after a loss. A countdown that would click begins afresh. */
  regained?(): unknown;
  /** Called after a property was set from outside while the component runs. */
  changed?(property: keyof P & string): unknown;
  /** The values to offer for each dynamic property. It may be called before `start`. */
  choices?: { [Id in keyof P]?: () => string[] | Promise<string[]> };
  /** The widget's whole state as JSON data. It may be called before `start`. */
  view?(): unknown;
  /** What a person did to the widget in a browser, checked by the widget's `gestures` schema. */
  gesture?(gesture: Gesture): unknown;
}

export interface EventOrigin {
  channel: string;
  component: string;
  trigger: string;
}

export interface Definition<
  I extends Ports,
  O extends Ports,
  L extends Events,
  T extends Events,
  P extends Properties,
  G,
> {
  id: string;
  category: string;
  /** One sentence. */
  summary: string;
  /** Markdown for the reference page and the editor's help. */
  details?: string;
  /** Default: `tested`. Any other level needs a `note`. */
  support?: Support;
  note?: string;
  /** What its host must offer. A plugin that needs anything is inert in simulations. */
  needs?: Capability[];
  /** The supervised process to run in, for native code. Plugins that name the same one share it. */
  process?: string;
  /** It shares a device or connection with the other plugins of its process, so `--isolate` leaves them together. */
  inseparable?: boolean;
  /** It acts on the world (a click, a key, a door), so it gets no stale or untrusted input, and none in a pause. */
  acts?: boolean;
  /**
   * Types to run beside each component of this one, each on a host that offers what it needs. A companion takes
   * the owner's properties of the same name and shares its streams.
   */
  companions?: string[];
  /** It only runs as a companion. */
  internal?: boolean;
  inputs?: I;
  outputs?: O;
  listeners?: L;
  triggers?: T;
  properties?: P;
  /** `gestures` is a zod schema. */
  widget?: WidgetDescription & { gestures?: { parse(data: unknown): G } };
  /** Makes one component. It must touch no device, file or timer: that is for `start`. */
  create(context: Context<I, O, T, P>): Handlers<I, L, P, G>;
}

export type Plugin<
  I extends Ports = Ports,
  O extends Ports = Ports,
  L extends Events = Events,
  T extends Events = Events,
  P extends Properties = Properties,
  G = unknown,
> =
  & Definition<I, O, L, T, P, G>
  & { inputs: I; outputs: O; listeners: L; triggers: T; properties: P };

/** Any plugin, as the host sees it. */
export type AnyPlugin = Omit<Plugin, "create"> & { create(context: never): unknown };

/** The handlers of any plugin, as the host sees them. */
export type AnyHandlers = Omit<Handlers, "inputs"> & { inputs?: Record<string, (value: Value) => unknown> };

type None = Record<never, never>;

/** Declares a plugin. The catalogue finds it as a module's default export, alone or in a list. */
export function definePlugin<
  I extends Ports = None,
  O extends Ports = None,
  L extends Events = None,
  T extends Events = None,
  P extends Properties = None,
  G = never,
>(definition: Definition<I, O, L, T, P, G>): Plugin<I, O, L, T, P, G> {
  const none = { inputs: {} as I, outputs: {} as O, listeners: {} as L, triggers: {} as T, properties: {} as P };
  return { ...none, ...definition } as Plugin<I, O, L, T, P, G>;
}
