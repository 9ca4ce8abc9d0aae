import { definePlugin, flag } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.EventBlock",
  category: "Event and String Processing",
  summary: "A gate for events, which other events open and close.",
  listeners: {
    input: "The event to let through",
    pass: "Opens the gate",
    block: "Closes the gate",
    change: "Opens the gate if it is closed, and closes it if it is open",
  },
  triggers: { output: "An event came while the gate was open" },
  properties: {
    block: flag(false, "Whether the gate is closed at first"),
    blockAfterEvent: flag(false, "Whether the gate closes behind each event"),
  },
  create({ properties, raise }) {
    let switched: boolean | undefined;
    const isOpen = (): boolean => switched ?? !properties.block;
    return {
      listeners: {
        input() {
          if (!isOpen()) return;
          raise.output();
          if (properties.blockAfterEvent) switched = false;
        },
        pass: () => switched = true,
        block: () => switched = false,
        change: () => switched = !isOpen(),
      },
      changed(property) {
        if (property === "block") switched = undefined;
      },
    };
  },
});
