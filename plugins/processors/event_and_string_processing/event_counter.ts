import { choice, definePlugin, flag, integer, whole } from "../../sdk/mod.ts";

/** The original waits this long for the other components to start, and models are timed by it. */
const INITIAL_VALUE_MS = 30;

export default definePlugin({
  id: "asterics.EventCounter",
  category: "Event and String Processing",
  summary: "Counts events up and down, within limits if you like.",
  inputs: { setValue: integer("Sets the count, held between minValue and maxValue in every mode. Sends nothing") },
  outputs: { output: integer("The count") },
  listeners: {
    increase: "Adds one",
    decrease: "Takes one away",
    resetToZero: "Sets the count to 0",
    resetToInitial: "Sets the count to initialValue",
    sendNow: "Sends the count",
  },
  properties: {
    mode: choice(
      ["no limit", "limit maximum", "limit minimum", "limit minimum and maximum"],
      "no limit",
      "Which limits hold",
    ),
    minValue: whole(0, "The lower limit"),
    maxValue: whole(1000, "The upper limit"),
    initialValue: whole(0, "The count at the start"),
    wrapAround: flag(false, "Whether a step past one limit leads to the other"),
    sendInitialValue: flag(false, "Whether the count is sent just after the start"),
    autoSend: flag(true, "Whether each change is sent"),
  },
  create({ properties, send, clock }) {
    let count = 0;
    const moveTo = (value: number): void => {
      count = value | 0;
      if (properties.autoSend) send.output(count);
    };
    return {
      inputs: {
        setValue: (value) =>
          count = value < properties.minValue ? properties.minValue : Math.min(value, properties.maxValue),
      },
      listeners: {
        increase() {
          if (!properties.mode.includes("maximum") || count < properties.maxValue) moveTo(count + 1);
          else if (properties.wrapAround) moveTo(properties.minValue);
        },
        decrease() {
          if (!properties.mode.includes("minimum") || count > properties.minValue) moveTo(count - 1);
          else if (properties.wrapAround) moveTo(properties.maxValue);
        },
        resetToZero: () => moveTo(0),
        resetToInitial: () => moveTo(properties.initialValue),
        sendNow: () => send.output(count),
      },
      start() {
        count = properties.initialValue;
        if (properties.sendInitialValue) clock.after(INITIAL_VALUE_MS, () => send.output(count));
      },
    };
  },
});
