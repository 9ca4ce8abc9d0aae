import { definePlugin, text, type Timer, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.EventGenerator",
  category: "Simulation",
  summary: "Raises an event at a steady rate, beginning when the model starts or resumes.",
  triggers: { event_out_1: "The next event is due" },
  properties: {
    generation_delay: whole(1000, "Milliseconds between events. A change applies after the next event"),
    event_payload: text("", "Has no effect: events carry no data"),
  },
  create({ properties, raise, clock }) {
    let pending: Timer | undefined;
    const raiseAfter = (ms: number): void => {
      pending?.cancel();
      pending = clock.after(ms, () => {
        raiseAfter(Math.max(1, properties.generation_delay));
        raise.event_out_1();
      });
    };
    return { start: () => raiseAfter(0), resume: () => raiseAfter(0) };
  },
});
