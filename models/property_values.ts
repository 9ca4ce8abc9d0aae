/** Reading the text of a property as the value it means. */
import { javaDoubleToString, javaParseDouble } from "./java_numbers.ts";
import type { PropertyDescription } from "./plugin_description.ts";
import type { Value } from "./port_types.ts";
import { quoted, Refusal } from "./refusal.ts";

type Rules = Omit<PropertyDescription, "description">;

/** A number as people type it: "0,5", " 5 " and "5.0" all count. */
export function readNumber(text: string): number | undefined {
  const value = javaParseDouble(text.trim().replace("\u2212", "-").replace(",", "."));
  return Number.isNaN(value) ? undefined : value;
}

/** "true" or "false" in any letter case, or XML's 1 and 0. */
export function readBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === "true" || word === "1" ? true : word === "false" || word === "0" ? false : undefined;
}

/** What a property's text means: for a choice, the index. Text that means nothing is refused by name. */
export function readProperty(property: Rules, text: string): Value {
  const refuse = (remedy: string): never => {
    throw new Refusal(`${property.id} cannot be ${quoted(text)}. ${remedy}`);
  };
  if (property.type === "string") return text;
  if (property.type === "boolean") return readBoolean(text) ?? refuse("Use true or false.");

  const value = readNumber(text);
  const { choices, min, max } = property;
  if (choices) {
    const index = value ?? labelIndex(choices, text);
    if (choices[index] !== undefined) return index;
    return refuse(`Use one of: ${choices.map((label, index) => `${index} (${label})`).join(", ")}.`);
  }
  if (value === undefined) return refuse("Use a number.");
  if (property.type === "integer" && !Number.isSafeInteger(value)) refuse("Use a whole number.");
  if (min !== undefined && value < min) refuse(`Use ${min} or more.`);
  if (max !== undefined && value > max) refuse(`Use ${max} or less.`);
  return value;
}

/** Whether the original would pass over this text in a model file, and so keep its built-in value. */
export function isPassedOver(property: Rules, text: string): boolean {
  if (property.type === "string") return false;
  return text.trim() === "" || (property.labelsIgnored === true && labelIndex(property.choices ?? [], text) >= 0);
}

/** The value that a component starts with, given the text in its model, if any. */
export function initialValue(property: Rules, text: string | undefined): Value {
  if (text === undefined || isPassedOver(property, text)) return property.whenMissing ?? property.default;
  return readProperty(property, text);
}

/** A value as the original spells it when asked for a property. */
export function propertyText(property: Rules, value: Value): string {
  return property.type === "double" ? javaDoubleToString(value as number) : String(value);
}

function labelIndex(choices: readonly string[], text: string): number {
  return choices.findIndex((label) => label.trim().toLowerCase() === text.trim().toLowerCase());
}
