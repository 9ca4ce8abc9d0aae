import { definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Differentiate",
  category: "Basic Math",
  summary: "Gives the step between one sample and the next, which turns positions into movements.",
  details: "As in AsTeRICS, it is the previous sample minus the present one: a rising signal gives negative values.",
  inputs: { in: double("The signal", { required: true }) },
  outputs: { out: double("The previous sample minus this one") },
  properties: { resetValue: number(0, "What counts as the sample before the first") },
  create({ properties, send }) {
    let previous = 0;
    return {
      inputs: {
        in(value) {
          const step = previous - value;
          previous = value;
          send.out(step);
        },
      },
      start: () => previous = properties.resetValue,
    };
  },
});
