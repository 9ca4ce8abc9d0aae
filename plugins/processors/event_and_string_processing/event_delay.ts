import { delayLine } from "../../sdk/delay_line.ts";
import { definePlugin, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.EventDelay",
  category: "Event and String Processing",
  summary: "Passes each event on after a delay.",
  details: "Any number of events may be on their way. A pause drops them.",
  listeners: { input: "The event to delay" },
  triggers: { output: "The delay is over" },
  properties: { delay: whole(100, "The delay in milliseconds") },
  create({ properties, raise, clock }) {
    const line = delayLine<void>(clock, () => properties.delay, () => raise.output());
    return { listeners: { input: () => line.add() }, ...line.lifecycle };
  },
});
