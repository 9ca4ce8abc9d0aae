import { definePlugin, double } from "../../sdk/mod.ts";
import { Trace, type TracesView } from "./trace.ts";

const SAMPLES = 200;

export default definePlugin({
  id: "asterics.gui_tester",
  category: "Graphical User Interface",
  summary: "Fills its box with two traces, to try out a layout.",
  details: "The original shows a form that does nothing, and ignores its inputs.",
  inputs: { input1: double("The upper signal"), input2: double("The lower signal") },
  widget: { kind: "traces", size: { width: 7000, height: 7000 } },
  create({ redraw }) {
    const traces = [new Trace(SAMPLES), new Trace(SAMPLES)];
    const plot = (index: number) => (value: number): void => {
      traces[index]!.add(value);
      redraw();
    };
    return {
      inputs: { input1: plot(0), input2: plot(1) },
      start: () => traces.forEach((trace) => trace.clear()),
      view: (): TracesView => ({
        caption: "Layout test",
        capacity: SAMPLES,
        traces: traces.map((trace, index) => ({
          name: `Input ${index + 1}`,
          colour: "#7cbcff",
          heights: trace.heights(),
        })),
      }),
    };
  },
});
