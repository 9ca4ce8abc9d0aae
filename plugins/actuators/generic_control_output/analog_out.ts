import { levels } from "../../drivers/cim/levels.ts";
import { ON_CIM } from "../../drivers/cim/link.ts";
import { definePlugin, integer, numbered } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.AnalogOut",
  category: "Generic Control Output",
  summary: "Sets four voltages on the first-generation ADC module.",
  details: "All four go to 0 V when the model pauses or stops.",
  ...ON_CIM,
  acts: true,
  inputs: numbered("out", 1, 4, (n) => integer(`Output ${n} in tenths of a volt, from 0 to 240`)),
  create(context) {
    const { handlers, set } = levels(context, {
      device: "ADC module",
      types: [0x0401],
      feature: 0x50,
      resting: [0, 0, 0, 0],
      max: 240,
      gapMs: 2,
      encode: (tenths) => tenths,
    });
    return { ...handlers, inputs: numbered("out", 1, 4, (n) => (value: number) => set([[n - 1, value]])) };
  },
});
