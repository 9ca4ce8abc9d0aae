import { definePlugin, integer, numbered, numbers } from "../../sdk/mod.ts";
import { Trace, type TracesView } from "./trace.ts";

/** Two seconds at the Enobio's 250 Hz. */
const SAMPLES = 500;
const REDRAW_EVERY = 16;

export default definePlugin({
  id: "asterics.EnobioDisplay",
  category: "Graphical User Interface",
  summary: "Draws the four channels of an Enobio, each scaled to its own range.",
  support: "substitute",
  note: "The status word is shown as a number. Its coding is not published, so traces are not coloured by calibration.",
  inputs: {
    ...numbered("Channel", 1, 4, (n) => integer(`Channel ${n}`, { required: true })),
    Status: integer("The Enobio's status word", { required: true }),
  },
  widget: { kind: "traces", size: { width: 6000, height: 9000 } },
  create({ redraw }) {
    const traces = numbers(1, 4).map(() => new Trace(SAMPLES));
    let status: number | undefined;
    let samples = 0;
    return {
      inputs: {
        ...numbered("Channel", 1, 4, (n) => (value: number) => {
          traces[n - 1]!.add(value);
          if (samples++ % (4 * REDRAW_EVERY) === 0) redraw();
        }),
        Status(value) {
          if (value !== status) redraw();
          status = value;
        },
      },
      start() {
        traces.forEach((trace) => trace.clear());
        [status, samples] = [undefined, 0];
      },
      view: (): TracesView => ({
        caption: status === undefined ? "Enobio" : `Enobio, status 0x${(status >>> 0).toString(16)}`,
        capacity: SAMPLES,
        traces: traces.map((trace, index) => ({
          name: `Channel ${index + 1}`,
          colour: "#6fd694",
          heights: trace.heights(),
        })),
      }),
    };
  },
});
