import { definePlugin, double, numbered, numbers } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.SampleAndHold",
  category: "Basic Math",
  summary: "Keeps the latest value of four signals, and sends them on an event.",
  inputs: numbered("in", 1, 4, (n) => double(`Signal ${n}`, { required: n === 1 })),
  outputs: numbered("out", 1, 4, (n) => double(`The latest value of signal ${n}, or 0 if it had none`)),
  listeners: { sampleNow: "Sends all four values" },
  create({ send }) {
    const held = { 1: 0, 2: 0, 3: 0, 4: 0 };
    return {
      inputs: numbered("in", 1, 4, (n) => (value: number) => held[n] = value),
      listeners: { sampleNow: () => numbers(1, 4).forEach((n) => send[`out${n}`](held[n])) },
    };
  },
});
