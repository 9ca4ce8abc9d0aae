import {
  choice,
  colour,
  definePlugin,
  displayGUI,
  double,
  hex,
  number,
  text,
  type Timer,
  whole,
} from "../../sdk/mod.ts";
import { type Heights, label, Trace } from "./trace.ts";

const SAMPLES = 400;

export interface OscilloscopeView {
  hidden: boolean;
  caption: string;
  fontSize: number;
  colours: { grid: string; trace: string; background: string };
  /** How many samples fill the width. */
  capacity: number;
  trace: Heights;
  min?: string;
  max?: string;
  latest?: string;
}

export default definePlugin({
  id: "asterics.Oscilloscope",
  category: "Graphical User Interface",
  summary: "Draws a signal over time.",
  details: `The trace holds the latest ${SAMPLES} samples. A sample that is no finite number leaves a gap.`,
  inputs: { in: double("The signal") },
  properties: {
    displayBuffer: whole(3, "How many samples may arrive without a redraw", { whenMissing: 0 }),
    drawingMode: choice(
      ["autoupdate min and max", "crop to min and max"],
      "autoupdate min and max",
      "Whether the scale grows with the signal, or is fixed",
    ),
    displayMode: choice(
      ["redraw on incoming sample", "draw periodically"],
      "redraw on incoming sample",
      "Whether the trace moves on with each sample, or with time",
    ),
    drawingInterval: whole(100, "Milliseconds between points when it draws periodically", { whenMissing: 0 }),
    min: number(-100, "The bottom of a fixed scale"),
    max: number(100, "The top of a fixed scale"),
    gridColor: colour("black", "The colour of the grid and the labels"),
    channelColor: colour("red", "The colour of the trace"),
    backgroundColor: colour("white", "The colour behind the trace"),
    fontSize: whole(14, "The size of the labels"),
    caption: text("oscilloscope", "The title"),
    displayGUI,
  },
  widget: { kind: "oscilloscope", size: { width: 6000, height: 3000 } },
  create({ properties, clock, redraw }) {
    const trace = new Trace(SAMPLES);
    let undrawn = 0, latest = 0;
    let lowest = Infinity, highest = -Infinity;
    let sweep: Timer | undefined;

    const plot = (): void => {
      trace.add(latest);
      if (Number.isFinite(latest)) {
        lowest = Math.min(lowest, latest);
        highest = Math.max(highest, latest);
      }
      if (++undrawn <= properties.displayBuffer) return;
      undrawn = 0;
      redraw();
    };
    const setSweep = (): void => {
      sweep?.cancel();
      const periodic = properties.displayMode === "draw periodically";
      sweep = periodic ? clock.every(Math.max(5, properties.drawingInterval), plot) : undefined;
    };

    return {
      inputs: {
        in(value) {
          latest = value;
          if (!sweep) plot();
        },
      },
      start() {
        trace.clear();
        latest = 0;
        [lowest, highest] = [Infinity, -Infinity];
        setSweep();
        redraw();
      },
      changed: setSweep,
      view(): OscilloscopeView {
        const fixed = properties.drawingMode === "crop to min and max";
        const [min, max] = fixed ? [properties.min, properties.max] : [lowest, highest];
        const heights = trace.heights({ min, max });
        return {
          hidden: !properties.displayGUI,
          caption: properties.caption,
          fontSize: properties.fontSize,
          colours: {
            grid: hex(properties.gridColor),
            trace: hex(properties.channelColor),
            background: hex(properties.backgroundColor),
          },
          capacity: SAMPLES,
          trace: heights,
          ...Number.isFinite(min) && { min: label(min), max: label(max) },
          ...heights.length > 0 && { latest: label(latest) },
        };
      },
    };
  },
});
