/** Builders for a plugin's inputs and outputs. */
import type { DataType } from "../../models/port_types.ts";

export interface Port<T extends DataType = DataType> {
  type: T;
  description: string;
  /** An input that is of little use unconnected: the descriptor's `mustBeConnected`. */
  required?: boolean;
}

type PortBuilder<T extends DataType> = (description: string, options?: { required?: boolean }) => Port<T>;

function builder<T extends DataType>(type: T): PortBuilder<T> {
  return (description, options) => ({ type, description, ...options });
}

export const double: PortBuilder<"double"> = builder("double");
/** What is sent is cast as Java casts to `int`. */
export const integer: PortBuilder<"integer"> = builder("integer");
export const string: PortBuilder<"string"> = builder("string");
export const boolean: PortBuilder<"boolean"> = builder("boolean");
export const byte: PortBuilder<"byte"> = builder("byte");
export const char: PortBuilder<"char"> = builder("char");
