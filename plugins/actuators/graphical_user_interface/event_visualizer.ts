import { definePlugin, displayGUI } from "../../sdk/mod.ts";

const KEPT = 50;

export interface EventVisualizerView {
  hidden: boolean;
  /** Oldest first. `at` counts milliseconds from the model's start. */
  events: { number: number; at: number; name: string }[];
}

export default definePlugin({
  id: "asterics.EventVisualizer",
  category: "Graphical User Interface",
  summary: "Lists the events that reach it, each with its time.",
  details: `An event is named by its channel. The latest ${KEPT} are kept.`,
  listeners: { eventDisplay: "Adds the event to the list" },
  properties: { displayGUI },
  widget: { kind: "event-visualizer", size: { width: 3000, height: 1000 } },
  create({ properties, clock, redraw }) {
    let events: EventVisualizerView["events"] = [];
    let startedAt = 0;
    return {
      listeners: {
        eventDisplay(origin) {
          const number = (events.at(-1)?.number ?? 0) + 1;
          events.push({ number, at: Math.round(clock.now() - startedAt), name: origin?.channel ?? "from outside" });
          if (events.length > KEPT) events.shift();
          redraw();
        },
      },
      start() {
        events = [];
        startedAt = clock.now();
        redraw();
      },
      view: (): EventVisualizerView => ({ hidden: !properties.displayGUI, events }),
    };
  },
});
