/** Builders for a plugin's properties. */
import type { PropertyDescription } from "../../models/plugin_description.ts";
import type { Value } from "../../models/port_types.ts";
import { initialValue, readProperty } from "../../models/property_values.ts";
import { messageOf, Refusal } from "../../models/refusal.ts";

/** A property whose value the plugin sees as a `T`. */
export interface PropertySpec<T extends Value = Value> extends Omit<PropertyDescription, "id"> {
  /** Throws, with a sentence for the user, if the value cannot work. It runs at deploy and on every change. */
  check?(value: T): unknown;
}

type Options<T extends Value, Keys extends keyof PropertySpec = never> =
  & Pick<PropertySpec<T>, "check" | "dynamic" | Keys>
  & { whenMissing?: T };

/** A decimal number. */
export function number(
  initial: number,
  description: string,
  options?: Options<number, "min" | "max">,
): PropertySpec<number> {
  return { type: "double", default: initial, description, ...options };
}

/** A whole number. With `choices` it is an index into those labels, and the plugin sees the index. */
export function whole(
  initial: number,
  description: string,
  options?: Options<number, "min" | "max" | "choices">,
): PropertySpec<number> {
  return { type: "integer", default: initial, description, ...options };
}

export function flag(initial: boolean, description: string, options?: Options<boolean>): PropertySpec<boolean> {
  return { type: "boolean", default: initial, description, ...options };
}

export function text(
  initial: string,
  description: string,
  options?: Options<string, "secret" | "format" | "choices">,
): PropertySpec<string> {
  return { type: "string", default: initial, description, ...options };
}

const LABELLED = new WeakSet<object>();

/** One of some labels. The model stores the index, and the plugin sees the label. */
export function choice<const Label extends string>(
  labels: readonly Label[],
  initial: NoInfer<Label>,
  description: string,
  options: { whenMissing?: NoInfer<Label>; labelsIgnored?: boolean } = {},
): PropertySpec<Label> {
  const choices = [...labels];
  LABELLED.add(choices);
  return {
    type: "integer",
    choices,
    default: labels.indexOf(initial),
    description,
    ...options,
    whenMissing: options.whenMissing === undefined ? undefined : labels.indexOf(options.whenMissing),
  };
}

/** What the plugin sees of a property's text in a model, or of its absence. */
export function valueFromModel(id: string, spec: PropertySpec, text: string | undefined): Value {
  return checked(id, spec, initialValue({ id, ...spec }, text));
}

/** What the plugin sees of text that is set while it runs. */
export function valueFromChange(id: string, spec: PropertySpec, text: string): Value {
  return checked(id, spec, readProperty({ id, ...spec }, text));
}

/** What a model stores for a value that the plugin sees. */
export function storedValue(spec: PropertySpec, value: Value): Value {
  return spec.choices && LABELLED.has(spec.choices) ? spec.choices.indexOf(value as string) : value;
}

function checked(id: string, spec: PropertySpec, stored: Value): Value {
  const value = spec.choices && LABELLED.has(spec.choices) ? spec.choices[stored as number]! : stored;
  try {
    spec.check?.(value);
  } catch (error) {
    throw new Refusal(`${id}: ${messageOf(error)}`);
  }
  return value;
}
