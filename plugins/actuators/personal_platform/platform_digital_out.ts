import { DigitalOutputs, OUTPUT_DETAILS } from "../../drivers/cim/digital_outputs.ts";
import { ON_CIM } from "../../drivers/cim/link.ts";
import { definePlugin, flag, numbered, string } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.PlatformDigitalOut",
  category: "Personal Platform",
  summary: "Switches the two outputs of the AsTeRICS Personal Platform.",
  details: OUTPUT_DETAILS,
  ...ON_CIM,
  acts: true,
  inputs: { command: string("A command that starts with @DIGITALOUT: or @GPIO:") },
  listeners: {
    ...numbered("setOut", 1, 2, (n) => `Makes output ${n} high`),
    ...numbered("clearOut", 1, 2, (n) => `Makes output ${n} low`),
  },
  properties: numbered("pullupOutput", 1, 2, (n) => flag(false, `Whether output ${n} has its pull-up resistor on`)),
  create(context) {
    const { properties } = context;
    const outputs = new DigitalOutputs(context, {
      device: "Personal Platform core module",
      types: [0x0602],
      count: 2,
      pullUps: () => Number(properties.pullupOutput1) | Number(properties.pullupOutput2) << 1,
    });
    return {
      ...outputs.link.handlers,
      inputs: { command: (text) => outputs.command(text) },
      listeners: {
        ...numbered("setOut", 1, 2, (n) => () => outputs.perform("set", n)),
        ...numbered("clearOut", 1, 2, (n) => () => outputs.perform("clear", n)),
      },
    };
  },
});
