import { definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.MinMax",
  category: "Basic Math",
  summary: "Keeps the lowest and the highest value of a signal, as for finding a person's range of movement.",
  inputs: { in: double("The signal", { required: true }) },
  outputs: { max: double("Each new highest value"), min: double("Each new lowest value") },
  listeners: { reset: "Goes back to defaultMin and defaultMax, and sends nothing" },
  properties: {
    defaultMin: number(0, "The lowest value to begin with"),
    defaultMax: number(10, "The highest value to begin with"),
  },
  create({ properties, send }) {
    let [min, max] = [0, 0];
    const reset = (): unknown => [min, max] = [properties.defaultMin, properties.defaultMax];
    return {
      inputs: {
        in(value) {
          if (value < min) send.min(min = value);
          if (value > max) send.max(max = value);
        },
      },
      listeners: { reset },
      start: reset,
    };
  },
});
