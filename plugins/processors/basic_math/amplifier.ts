import { definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Amplifier",
  category: "Basic Math",
  summary: "Multiplies a signal by a constant.",
  inputs: { sigIn: double("The signal", { required: true }) },
  outputs: { sigOut: double("The signal times the factor") },
  properties: { factor: number(1, "What to multiply by") },
  create: ({ properties, send }) => ({
    inputs: { sigIn: (value) => send.sigOut(value * properties.factor) },
  }),
});
