import { delayLine } from "../../sdk/delay_line.ts";
import { definePlugin, double, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Delay",
  category: "Basic Math",
  summary: "Sends each sample on after a fixed time.",
  details: "Samples keep their order, also when the delay is changed. A pause drops those that are waiting.",
  inputs: { in: double("The signal") },
  outputs: { out: double("The signal, later") },
  properties: { delay: whole(1000, "The delay in milliseconds", { min: 0 }) },
  create({ properties, send, clock }) {
    const line = delayLine(clock, () => properties.delay, send.out);
    return { inputs: { in: line.add }, ...line.lifecycle };
  },
});
