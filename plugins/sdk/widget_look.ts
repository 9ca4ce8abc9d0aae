/** The properties that most widgets share. */
import { choice, flag, type PropertySpec } from "./properties.ts";

/** Java's named colours, in the order that models index them. */
const COLOURS = {
  black: "#000000",
  blue: "#0000ff",
  cyan: "#00ffff",
  darkgray: "#404040",
  gray: "#808080",
  green: "#00ff00",
  lightgray: "#c0c0c0",
  magenta: "#ff00ff",
  orange: "#ffc800",
  pink: "#ffafaf",
  red: "#ff0000",
  white: "#ffffff",
  yellow: "#ffff00",
};
export type Colour = keyof typeof COLOURS;
const COLOUR_NAMES = Object.keys(COLOURS) as Colour[];

export function colour(initial: Colour, description: string, options?: { whenMissing: Colour }): PropertySpec<Colour> {
  return choice(COLOUR_NAMES, initial, description, options);
}

/** A colour that starts as `default`, which leaves it to the page. */
export function optionalColour(description: string): PropertySpec<Colour | "default"> {
  return choice([...COLOUR_NAMES, "default"], "default", description);
}

/** The colour as `#rrggbb`. */
export function hex(name: Colour): string;
export function hex(name: Colour | "default"): string | undefined;
export function hex(name: Colour | "default"): string | undefined {
  return name === "default" ? undefined : COLOURS[name];
}

/** Put `hidden: !properties.displayGUI` in the view, and the page gives the widget no place. */
export const displayGUI: PropertySpec<boolean> = flag(true, "Whether the desktop page shows it");
