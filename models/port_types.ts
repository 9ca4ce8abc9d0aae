/** The six data types of ports, and what a channel does to a value between two of them. */
import { javaByte, javaDoubleToString, javaInt, javaParseDouble } from "./java_numbers.ts";

export const DATA_TYPES = ["boolean", "byte", "char", "integer", "double", "string"] as const;
export type DataType = typeof DATA_TYPES[number];

export type Value = number | string | boolean;
export type ValueOf<T extends DataType> = T extends "boolean" ? boolean : T extends "char" | "string" ? string : number;

/** Gives undefined for a value that has no meaning in the other type. */
export type Conversion = (value: Value) => Value | undefined;

const FROM_NUMBER: Record<Exclude<DataType, "string">, (value: number) => Value> = {
  double: (value) => value,
  integer: javaInt,
  byte: javaByte,
  // As in the original, 0.5 and 256 are false.
  boolean: (value) => javaByte(value) !== 0,
  char: (value) => String.fromCharCode(javaInt(value)),
};

/** The conversion from one type to another, or undefined if values pass as they are. */
export function conversion(from: DataType, to: DataType): Conversion | undefined {
  if (from === to || (to === "double" && (from === "integer" || from === "byte"))) return undefined;
  if (to === "string") return from === "double" ? (value) => javaDoubleToString(value as number) : String;
  const fromNumber = FROM_NUMBER[to];
  if (from === "char") return (value) => fromNumber((value as string).charCodeAt(0));
  if (from !== "string") return (value) => fromNumber(Number(value));
  if (to === "char") return (value) => (value as string)[0];
  return (value) => {
    const number = javaParseDouble(value as string);
    if (number !== undefined) return fromNumber(number);
    return to === "boolean" ? (value as string).toLowerCase() === "true" : undefined;
  };
}

/** One value converted, or undefined if it has no meaning in the other type. */
export function convert(value: Value, from: DataType, to: DataType): Value | undefined {
  const change = conversion(from, to);
  return change ? change(value) : value;
}

/** A value from JSON (a script, a message, a request) as the given type. Text is read as over a string channel. */
export function coerce(value: Value, to: DataType): Value | undefined {
  if (typeof value !== "number") return convert(value, typeof value === "string" ? "string" : "boolean", to);
  return convert(value, to === "string" && Number.isInteger(value) ? "integer" : "double", to);
}

/** A value as JSON text. What JSON has no number for is a string, and negative zero keeps its sign. */
export function valueToJson(value: Value): string {
  if (typeof value !== "number") return JSON.stringify(value);
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0.0" : String(value);
}
