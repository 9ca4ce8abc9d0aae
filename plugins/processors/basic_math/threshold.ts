import { choice, definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Threshold",
  category: "Basic Math",
  summary: "Tells whether a signal is high or low, and raises an event when that changes.",
  details: `The signal counts as high once it is above \`thresholdHigh\`, and as low once it is below \`thresholdLow\`.
A gap between the two keeps a shaky signal from switching back and forth. The first sample raises no event.

| Mode | Sent while low | Sent while high |
|---|---|---|
| binary | \`outputLow\` | \`outputHigh\` |
| cutoff | the signal | \`outputHigh\` |
| deadzone | \`outputLow\` | the signal |`,
  inputs: { in: double("The signal", { required: true }) },
  outputs: { out: double("A value for each sample, as operationMode says") },
  triggers: { eventPosEdge: "The signal has become high", eventNegEdge: "The signal has become low" },
  properties: {
    thresholdHigh: number(10, "The level to rise above", { whenMissing: 0 }),
    thresholdLow: number(10, "The level to fall below", { whenMissing: 0 }),
    outputHigh: number(1, "What stands for a high signal", { whenMissing: 0 }),
    outputLow: number(0, "What stands for a low signal"),
    operationMode: choice(["binary", "cutoff", "deadzone"], "binary", "What is sent", { labelsIgnored: true }),
    eventCondition: choice(["below->above", "above->below", "both"], "below->above", "Which changes raise an event", {
      labelsIgnored: true,
    }),
  },
  create({ properties, send, raise }) {
    let high: boolean | undefined;
    return {
      inputs: {
        in(value) {
          const wasHigh = high;
          const before = wasHigh ?? !(value < properties.thresholdLow);
          const isHigh = high = before ? !(value < properties.thresholdLow) : value > properties.thresholdHigh;
          if (wasHigh !== undefined && isHigh !== wasHigh) {
            if (isHigh && properties.eventCondition !== "above->below") raise.eventPosEdge();
            if (!isHigh && properties.eventCondition !== "below->above") raise.eventNegEdge();
          }
          if (isHigh) send.out(properties.operationMode === "deadzone" ? value : properties.outputHigh);
          else send.out(properties.operationMode === "cutoff" ? value : properties.outputLow);
        },
      },
      stop: () => high = undefined,
    };
  },
});
