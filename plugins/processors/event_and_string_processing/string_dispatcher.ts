import { definePlugin, integer, numbered, numbers, string, text, type Timer, whole } from "../../sdk/mod.ts";

const SLOTS = numbers(1, 20);
type SlotNumber = typeof SLOTS[number];

export default definePlugin({
  id: "asterics.StringDispatcher",
  category: "Event and String Processing",
  summary: "Holds twenty texts and sends the one that an event or a number picks.",
  details: "Next, previous and the series pass over empty slots and wrap around. While a series runs, and for one " +
    "delay after its last text, every other request is ignored. A pause ends the series.",
  inputs: { slotDispatch: integer("Sends the slot with this number, from 1 to 20") },
  outputs: { output: string("The text of the slot") },
  listeners: {
    ...numbered("dispatchSlot", 1, 20, (n) => `Sends slot ${n}`),
    dispatchNextSlot: "Sends the next slot that holds text",
    dispatchCurrentSlot: "Sends the last slot again, or else the first",
    dispatchPreviousSlot: "Sends the previous slot that holds text",
    dispatchSlotSeries: "Sends every slot that holds text, one after another",
    resetToFirstSlot: "Makes the first slot the next one",
  },
  properties: {
    delay: whole(300, "Milliseconds between the texts of a series"),
    ...numbered("slot", 1, 20, (n) => text("", `The text of slot ${n}`)),
  },
  create({ properties, send, clock }) {
    let current = 0;
    let series: Timer | undefined;

    const filled = (): SlotNumber[] => SLOTS.filter((n) => properties[`slot${n}`] !== "");
    const next = (): SlotNumber | undefined => filled().find((n) => n > current) ?? filled()[0];
    const sendSlot = (n: SlotNumber | undefined): void => {
      if (n === undefined) return;
      current = n;
      send.output(properties[`slot${n}`]);
    };
    const request = (n: SlotNumber | undefined): void => {
      if (!series) sendSlot(n);
    };
    const endSeries = (): void => {
      series?.cancel();
      series = undefined;
    };
    const continueSeries = (left: number, delay: number): void => {
      if (left === 0) return endSeries();
      series = clock.after(delay, () => continueSeries(left - 1, delay));
      sendSlot(next());
    };

    return {
      inputs: { slotDispatch: (n) => request(SLOTS[n - 1]) },
      listeners: {
        ...numbered("dispatchSlot", 1, 20, (n) => () => request(n)),
        dispatchNextSlot: () => request(next()),
        dispatchPreviousSlot: () => request(filled().findLast((n) => n < current) ?? filled().at(-1)),
        dispatchCurrentSlot() {
          current ||= 1;
          request(filled().find((n) => n === current));
        },
        dispatchSlotSeries() {
          if (series) return;
          current = 0;
          // As in the original, the first text follows whatever else the same event causes.
          series = clock.after(0, () => continueSeries(filled().length, properties.delay));
        },
        resetToFirstSlot() {
          if (!series) current = 0;
        },
      },
      pause: endSeries,
      stop: endSeries,
    };
  },
});
