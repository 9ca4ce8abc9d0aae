import { definePlugin, flag, integer, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.RandomNumber",
  category: "Simulation",
  summary: "Sends a random whole number on an event.",
  outputs: { Number: integer("A number from Min to Max, both included") },
  listeners: { NewNumber: "Sends a new number" },
  properties: {
    Min: whole(0, "The smallest number"),
    Max: whole(1, "The largest number"),
    autostart: flag(true, "Whether it sends one when the model starts"),
  },
  create({ properties, send, random }) {
    function draw(): void {
      const { Min, Max } = properties;
      send.Number(Math.min(Min, Max) + Math.floor(random() * (Math.abs(Max - Min) + 1)));
    }
    return { listeners: { NewNumber: draw }, start: () => properties.autostart && draw() };
  },
});
