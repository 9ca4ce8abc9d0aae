import { definePlugin, type Timer, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.AutostartEvent",
  category: "Simulation",
  summary: "Raises one event shortly after the model starts, and again after each resume.",
  triggers: { output: "The delay is over" },
  properties: { Delay: whole(1000, "Milliseconds to wait") },
  create({ properties, raise, clock }) {
    let pending: Timer | undefined;
    const begin = (): void => {
      pending?.cancel();
      pending = clock.after(properties.Delay, () => raise.output());
    };
    return { start: begin, resume: begin };
  },
});
