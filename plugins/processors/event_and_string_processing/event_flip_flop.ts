import { definePlugin } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.EventFlipFlop",
  category: "Event and String Processing",
  summary: "Sends events to its two triggers by turns, so that one switch can turn something on and off.",
  listeners: {
    "event-in": "Raises the trigger whose turn it is",
    selectOut1: "Gives the next turn to the first trigger",
    selectOut2: "Gives the next turn to the second trigger",
  },
  triggers: { "event-out1": "The first, third, fifth event", "event-out2": "The second, fourth, sixth event" },
  create({ raise }) {
    let second = false;
    return {
      listeners: {
        "event-in"() {
          raise[second ? "event-out2" : "event-out1"]();
          second = !second;
        },
        selectOut1: () => second = false,
        selectOut2: () => second = true,
      },
      start: () => second = false,
    };
  },
});
