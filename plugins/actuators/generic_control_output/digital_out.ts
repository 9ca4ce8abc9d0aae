import { bitsWhere } from "../../drivers/bits.ts";
import { DigitalOutputs, OUTPUT_DETAILS } from "../../drivers/cim/digital_outputs.ts";
import { ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { definePlugin, flag, numbered, type PropertySpec, string } from "../../sdk/mod.ts";

const shared = {
  category: "Generic Control Output",
  details: OUTPUT_DETAILS,
  ...ON_CIM,
  acts: true,
  inputs: { action: string("A command that starts with @DIGITALOUT: or @GPIO:") },
};
const pullUp = (n: number): PropertySpec<boolean> => flag(false, `Whether output ${n} has its pull-up resistor on`);
const pullUpsOf = (properties: Record<string, unknown>) => (): number =>
  bitsWhere(8, (bit) => properties[`pullupStateOut${bit + 1}`]);

export const DigitalOut = definePlugin({
  id: "asterics.DigitalOut",
  summary: "Switches the two relays and three open-collector outputs of the digital output module.",
  ...shared,
  listeners: {
    ...numbered("setOutput", 1, 5, (n) => `Makes output ${n} high`),
    ...numbered("clearOutput", 1, 5, (n) => `Makes output ${n} low`),
    ...numbered("toggleOutput", 1, 5, (n) => `Changes output ${n} to the other level`),
    ...numbered("pressOutput", 1, 5, (n) => `Makes output ${n} low for half a second`),
  },
  properties: { ...numbered("pullupStateOut", 3, 5, pullUp), uniqueID },
  create(context) {
    const outputs = new DigitalOutputs(context, {
      device: "digital output module",
      types: [0x0801, 0x0201],
      count: 8,
      pullUps: pullUpsOf(context.properties),
    });
    return {
      ...outputs.link.handlers,
      inputs: { action: (text) => outputs.command(text) },
      listeners: {
        ...numbered("setOutput", 1, 5, (n) => () => outputs.perform("set", n)),
        ...numbered("clearOutput", 1, 5, (n) => () => outputs.perform("clear", n)),
        ...numbered("toggleOutput", 1, 5, (n) => () => outputs.perform("toggle", n)),
        ...numbered("pressOutput", 1, 5, (n) => () => outputs.perform("press", n)),
      },
    };
  },
});

export const LegacyDigitalOut = definePlugin({
  id: "asterics.LegacyDigitalOut",
  summary: "Switches the eight outputs of the first-generation GPIO module.",
  ...shared,
  listeners: {
    ...numbered("setOutput", 1, 8, (n) => `Makes output ${n} high`),
    ...numbered("clearOutput", 1, 8, (n) => `Makes output ${n} low`),
  },
  properties: { ...numbered("pullupStateOut", 1, 4, pullUp), uniqueID },
  create(context) {
    const pullUps = pullUpsOf(context.properties);
    const outputs = new DigitalOutputs(context, { device: "GPIO module", types: [0x0201, 0x0801], count: 8, pullUps });
    return {
      ...outputs.link.handlers,
      inputs: { action: (text) => outputs.command(text) },
      listeners: {
        ...numbered("setOutput", 1, 8, (n) => () => outputs.perform("set", n)),
        ...numbered("clearOutput", 1, 8, (n) => () => outputs.perform("clear", n)),
      },
    };
  },
});

export default [DigitalOut, LegacyDigitalOut];
