/** The plugin SDK: all that a plugin imports. Tests also import `bench.ts`. */
export { messageOf, quoted, Refusal } from "../../models/refusal.ts";
export type * from "./context.ts";
export { numbered, numbers } from "./families.ts";
export { definePlugin } from "./plugin.ts";
export type {
  AnyPlugin,
  Context,
  EventOrigin,
  Events,
  Handlers,
  Plugin,
  Ports,
  Properties,
  PropertyValues,
} from "./plugin.ts";
export { boolean, byte, char, double, integer, type Port, string } from "./ports.ts";
export { choice, flag, number, type PropertySpec, text, whole } from "./properties.ts";
export { colour, displayGUI, hex, optionalColour } from "./widget_look.ts";
