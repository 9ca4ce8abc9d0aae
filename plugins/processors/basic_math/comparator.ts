import { choice, definePlugin, double, number } from "../../sdk/mod.ts";

type Condition = (a: number, b: number, threshold: number, threshold2: number) => boolean;

const CONDITIONS = {
  "a greater b": (a, b) => a > b,
  "a equals b": (a, b) => a === b,
  "a lower b": (a, b) => a < b,
  "a greater threshold": (a, _b, threshold) => a > threshold,
  "a equals threshold": (a, _b, threshold) => a === threshold,
  "a lower threshold": (a, _b, threshold) => a < threshold,
  "a between threshold and threshold2": (a, _b, threshold, threshold2) => a >= threshold && a <= threshold2,
} satisfies Record<string, Condition>;

const IF_MET = "output a if condition met";
const ON_CHANGE = "create event only if condition changes";

export default definePlugin({
  id: "asterics.Comparator",
  category: "Basic Math",
  summary: "Compares a signal with another signal, a level or a range, and raises events for the result.",
  details: "Both inputs are 0 until their first sample, and the condition counts as false at first. With a " +
    "condition that names `threshold`, that level takes the place of b in the output. A range includes both its ends.",
  inputs: { inA: double("The signal a", { required: true }), inB: double("The signal b") },
  outputs: { output: double("The larger, the smaller, or a while the condition holds") },
  triggers: { conditionTrue: "The condition holds", conditionFalse: "The condition does not hold" },
  properties: {
    condition: choice(Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[], "a greater b", "What is tested"),
    outputMode: choice(["output max", "output min", IF_MET], IF_MET, "What is sent"),
    eventMode: choice([ON_CHANGE, "create event on every incoming value"], ON_CHANGE, "When events are raised"),
    threshold: number(1, "The level, or the lower end of the range"),
    threshold2: number(10, "The upper end of the range"),
  },
  create({ properties, send, raise }) {
    let [a, b] = [0, 0];
    let met = false;

    function compare(newA: number, newB: number): void {
      a = newA;
      b = newB;
      const { condition, threshold, threshold2, outputMode } = properties;
      const wasMet = met;
      met = CONDITIONS[condition](a, b, threshold, threshold2);
      if (met !== wasMet || properties.eventMode !== ON_CHANGE) (met ? raise.conditionTrue : raise.conditionFalse)();
      // As in the original, the level stays in b if the condition is changed later.
      if (!condition.endsWith(" b")) b = threshold;
      if (outputMode === "output max") send.output(a > b ? a : b);
      else if (outputMode === "output min") send.output(a < b ? a : b);
      else if (met) send.output(a);
    }

    return {
      inputs: { inA: (value) => compare(value, b), inB: (value) => compare(a, value) },
      row: ({ inA, inB }) => compare(inA ?? a, inB ?? b),
    };
  },
});
