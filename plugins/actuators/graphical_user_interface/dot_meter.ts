import { choice, colour, definePlugin, displayGUI, double, flag, hex, number, text, whole } from "../../sdk/mod.ts";
import { label, share } from "./trace.ts";

export interface DotMeterView {
  hidden: boolean;
  fontSize: number;
  colours: { grid: string; dot: string; background: string };
  /** From 0 at the top left to 1. */
  x: number;
  y: number;
  dotSize: number;
  filled: boolean;
  centreLine: boolean;
  labels?: { caption: string; value: string; min: string; max: string };
}

export default definePlugin({
  id: "asterics.DotMeter",
  category: "Graphical User Interface",
  summary: "Shows two signals as the position of a dot.",
  details: "As on a screen, y grows downwards.",
  inputs: { x: double("How far right the dot is"), y: double("How far down the dot is") },
  listeners: { dotOn: "Fills the dot", dotOff: "Leaves only the dot's outline" },
  properties: {
    xMin: number(0, "The value at the left edge"),
    xMax: number(1000, "The value at the right edge"),
    yMin: number(0, "The value at the top"),
    yMax: number(1000, "The value at the bottom"),
    mode: choice(
      ["clip to min and max", "autoupdate min and max"],
      "autoupdate min and max",
      "Whether the scales grow for a signal beyond their ends",
    ),
    dotSize: whole(10, "The width of the dot, in pixels"),
    centerLine: flag(true, "Draws a line from the centre to the dot"),
    displayDot: flag(true, "Whether the dot is filled at the start"),
    displayCaptions: flag(true, "Shows the title and the numbers"),
    gridColor: colour("black", "The colour of the line and the labels"),
    dotColor: colour("orange", "The colour of the dot"),
    backgroundColor: colour("white", "The colour behind the dot"),
    fontSize: whole(14, "The size of the labels"),
    caption: text("dotMeter", "The title"),
    displayGUI,
  },
  widget: { kind: "dot-meter", size: { width: 3000, height: 3000 } },
  create({ properties, redraw }) {
    type Axis = "x" | "y";
    let seen: Partial<Record<Axis, { value: number; lowest: number; highest: number }>> = {};
    const move = (axis: Axis) => (value: number): void => {
      if (!Number.isFinite(value)) return;
      const { lowest = value, highest = value } = seen[axis] ?? {};
      seen[axis] = { value, lowest: Math.min(lowest, value), highest: Math.max(highest, value) };
      redraw();
    };
    const scale = (axis: Axis) => {
      const [from, to] = [properties[`${axis}Min`], properties[`${axis}Max`]];
      const { value = (from + to) / 2, lowest = from, highest = to } = seen[axis] ?? {};
      const grows = properties.mode === "autoupdate min and max";
      return { value, min: grows ? Math.min(from, lowest) : from, max: grows ? Math.max(to, highest) : to };
    };
    const fill = (filled: boolean) => (): void => {
      properties.displayDot = filled;
      redraw();
    };
    return {
      inputs: { x: move("x"), y: move("y") },
      listeners: { dotOn: fill(true), dotOff: fill(false) },
      start() {
        seen = {};
        redraw();
      },
      view(): DotMeterView {
        const [x, y] = [scale("x"), scale("y")];
        const pair = (part: keyof typeof x) => `${label(x[part])} / ${label(y[part])}`;
        return {
          hidden: !properties.displayGUI,
          fontSize: properties.fontSize,
          colours: {
            grid: hex(properties.gridColor),
            dot: hex(properties.dotColor),
            background: hex(properties.backgroundColor),
          },
          x: share(x.value, x.min, x.max),
          y: share(y.value, y.min, y.max),
          dotSize: properties.dotSize,
          filled: properties.displayDot,
          centreLine: properties.centerLine,
          ...properties.displayCaptions &&
            { labels: { caption: properties.caption, value: pair("value"), min: pair("min"), max: pair("max") } },
        };
      },
    };
  },
});
