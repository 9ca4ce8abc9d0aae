import { definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Quantizer",
  category: "Basic Math",
  summary: "Rounds a signal to the nearest multiple of a step.",
  details: "A value halfway between two multiples goes away from 0.",
  inputs: { input: double("The signal") },
  outputs: { output: double("The rounded signal") },
  properties: { quantizationStep: number(1, "The step. Its sign does not matter, and 0 counts as 1") },
  create: ({ properties, send }) => ({
    inputs: {
      input(value) {
        const step = Math.abs(properties.quantizationStep) || 1;
        send.output(Math.sign(value) * step * Math.floor(Math.abs(value) / step + 0.5));
      },
    },
  }),
});
