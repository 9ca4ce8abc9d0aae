import { delayLine } from "../../sdk/delay_line.ts";
import { definePlugin, string, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.StringDelay",
  category: "Event and String Processing",
  summary: "Passes each text on after a delay.",
  details: "Any number of texts may be on their way, and they keep their order. A pause drops them.",
  inputs: { in: string("The text to delay") },
  outputs: { out: string("The same text, later") },
  properties: { Delay: whole(1000, "The delay in milliseconds") },
  create({ properties, send, clock }) {
    const line = delayLine(clock, () => properties.Delay, send.out);
    return { inputs: { in: line.add }, ...line.lifecycle };
  },
});
