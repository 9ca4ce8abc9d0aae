import { definePlugin, double, flag, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Integrate",
  category: "Basic Math",
  summary: "Adds samples up, which turns movements into a position.",
  details: "If both limits are the same, there is no limit.",
  inputs: { in: double("What to add", { required: true }) },
  outputs: { out: double("The sum") },
  listeners: { reset: "Sets the sum to resetValue and sends it" },
  properties: {
    resetValue: number(0, "The sum at the start and after a reset"),
    upperLimit: number(50000, "The largest sum"),
    lowerLimit: number(-50000, "The smallest sum"),
    wrapAround: flag(false, "Whether a sum beyond one limit jumps to the other, instead of staying at the limit"),
  },
  create({ properties, send }) {
    let sum = 0;
    return {
      inputs: {
        in(value) {
          const { lowerLimit, upperLimit, wrapAround } = properties;
          sum += value;
          if (lowerLimit !== upperLimit) {
            if (sum > upperLimit) sum = wrapAround ? lowerLimit : upperLimit;
            else if (sum < lowerLimit) sum = wrapAround ? upperLimit : lowerLimit;
          }
          send.out(sum);
        },
      },
      listeners: { reset: () => send.out(sum = properties.resetValue) },
      start: () => sum = properties.resetValue,
    };
  },
});
