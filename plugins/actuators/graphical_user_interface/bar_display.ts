import { clamp } from "../../../models/numbers.ts";
import { choice, colour, definePlugin, displayGUI, double, flag, hex, number, text, whole } from "../../sdk/mod.ts";
import { label, share } from "./trace.ts";

export interface BarDisplayView {
  hidden: boolean;
  caption: string;
  fontSize: number;
  colours: { grid: string; bar: string; background: string };
  /** From 0 to 1. */
  level: number;
  value: string;
  min: string;
  max: string;
  threshold?: { level: number; value: string };
}

export default definePlugin({
  id: "asterics.BarDisplay",
  category: "Graphical User Interface",
  summary: "Shows a signal as the length of a bar, with a mark for a threshold.",
  inputs: { input: double("The signal", { required: true }) },
  properties: {
    displayBuffer: whole(0, "How many further samples are averaged with each one shown"),
    min: number(0, "The value of an empty bar"),
    max: number(1000, "The value of a full bar"),
    threshold: number(500, "Where the mark is"),
    displayThreshold: flag(false, "Shows the mark"),
    integerDisplay: flag(false, "Rounds the value shown"),
    mode: choice(
      ["clip to min and max", "autoupdate min and max"],
      "autoupdate min and max",
      "Whether the scale grows for a signal beyond its ends",
    ),
    gridColor: colour("black", "The colour of the labels and the mark"),
    barColor: colour("orange", "The colour of the bar"),
    backgroundColor: colour("white", "The colour behind the bar"),
    fontSize: whole(14, "The size of the labels"),
    caption: text("bar-graph", "The title"),
    displayGUI,
  },
  widget: { kind: "bar-display", size: { width: 1000, height: 3000 } },
  create({ properties, redraw }) {
    let sum = 0, count = 0, shown = 0;
    let lowest = Infinity, highest = -Infinity;
    return {
      inputs: {
        input(value) {
          sum += value;
          if (++count <= properties.displayBuffer) return;
          shown = sum / count;
          sum = count = 0;
          if (Number.isFinite(shown)) [lowest, highest] = [Math.min(lowest, shown), Math.max(highest, shown)];
          redraw();
        },
      },
      start() {
        sum = count = shown = 0;
        [lowest, highest] = [Infinity, -Infinity];
        redraw();
      },
      view(): BarDisplayView {
        const grows = properties.mode === "autoupdate min and max";
        const min = grows ? Math.min(properties.min, lowest) : properties.min;
        const max = grows ? Math.max(properties.max, highest) : properties.max;
        const value = grows ? shown : clamp(shown, min, max);
        const { threshold } = properties;
        return {
          hidden: !properties.displayGUI,
          caption: properties.caption,
          fontSize: properties.fontSize,
          colours: {
            grid: hex(properties.gridColor),
            bar: hex(properties.barColor),
            background: hex(properties.backgroundColor),
          },
          level: Number.isNaN(value) ? 0 : share(value, min, max),
          value: label(properties.integerDisplay ? Math.round(value) : value),
          min: label(min),
          max: label(max),
          ...properties.displayThreshold &&
            { threshold: { level: share(threshold, min, max), value: label(threshold) } },
        };
      },
    };
  },
});
