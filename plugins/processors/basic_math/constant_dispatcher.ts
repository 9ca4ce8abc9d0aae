import { definePlugin, double, integer, number, numbered, numbers, type Timer, whole } from "../../sdk/mod.ts";

const SLOTS = numbers(1, 20);

export default definePlugin({
  id: "asterics.ConstantDispatcher",
  category: "Basic Math",
  summary: "Holds twenty numbers and sends the one that an event or a number picks.",
  details: "Next, previous and the series use the first `number` slots and wrap around. While a series runs, and for " +
    "one delay after its last value, every other request is ignored. A pause ends the series.",
  inputs: { slotDispatch: integer("Sends the slot with this number, from 1 to 20") },
  outputs: { output: double("The value of the slot") },
  listeners: {
    ...numbered("dispatchSlot", 1, 20, (n) => `Sends slot ${n}`),
    dispatchNextSlot: "Sends the next slot",
    dispatchPreviousSlot: "Sends the previous slot",
    dispatchSlotSeries: "Sends the slots one after another",
  },
  properties: {
    number: whole(20, "How many slots next, previous and the series use", { min: 1, max: 20 }),
    delay: whole(300, "Milliseconds between the values of a series", { min: 0 }),
    ...numbered("slot", 1, 20, (n) => number(0, `The value of slot ${n}`)),
    autosendSlot: whole(0, "The slot to send when the model starts, or 0 for none", { min: 0, max: 20 }),
  },
  create({ properties, send, clock }) {
    let current = 0;
    let series: Timer | undefined;

    const next = (): number => current < properties.number ? current + 1 : 1;
    const sendSlot = (n: number): void => send.output(properties[`slot${SLOTS[n - 1]!}`]);

    function request(n: number): void {
      if (!series && n >= 1 && n <= SLOTS.length) sendSlot(current = n);
    }

    function planSeries(wait: number, left: number, delay: number): void {
      series = clock.after(wait, () => {
        if (left === 0) return endSeries();
        planSeries(delay, left - 1, delay);
        sendSlot(current = next());
      });
    }

    function endSeries(): void {
      series?.cancel();
      series = undefined;
    }

    return {
      inputs: { slotDispatch: request },
      listeners: {
        ...numbered("dispatchSlot", 1, 20, (n) => () => request(n)),
        dispatchNextSlot: () => request(next()),
        dispatchPreviousSlot: () => request(current > 1 ? current - 1 : properties.number),
        dispatchSlotSeries() {
          if (series) return;
          current = 0;
          planSeries(0, properties.number, properties.delay);
        },
      },
      start: () => properties.autosendSlot > 0 && sendSlot(properties.autosendSlot),
      pause: endSeries,
      stop: endSeries,
    };
  },
});
