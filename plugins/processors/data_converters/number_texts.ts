import { javaDoubleToString, javaParseDouble, javaParseInt } from "../../../models/java_numbers.ts";
import { definePlugin, double, flag, integer, quoted, Refusal, string } from "../../sdk/mod.ts";
import { setbacks } from "../../sdk/setbacks.ts";

const category = "Data Converters";

function notA(kind: string, value: string): never {
  throw new Refusal(`${quoted(value)} is not ${kind}, so nothing was sent.`);
}

export const DoubleToString = definePlugin({
  id: "asterics.DoubleToString",
  category,
  summary: "Spells a decimal number, such as 1.0, 0.25 or 1.5E7.",
  inputs: { input: double("The number") },
  outputs: { output: string("The number as text") },
  create: ({ send }) => ({ inputs: { input: (value) => send.output(javaDoubleToString(value)) } }),
});

export const IntToString = definePlugin({
  id: "asterics.IntToString",
  category,
  summary: "Spells a whole number, in decimal or hexadecimal.",
  inputs: { input: integer("The number") },
  outputs: { output: string("The number as text") },
  properties: { hexadecimalOutput: flag(false, "Whether to spell it in hexadecimal, where -1 is ffffffff") },
  create: ({ properties, send }) => ({
    inputs: { input: (value) => send.output(properties.hexadecimalOutput ? (value >>> 0).toString(16) : `${value}`) },
  }),
});

export const StringToDouble = definePlugin({
  id: "asterics.StringToDouble",
  category,
  summary: "Reads a text as a decimal number.",
  inputs: { input: string("The text, with a point before any decimals") },
  outputs: { output: double("The number. Other text sends nothing") },
  create({ send, status }) {
    const attempt = setbacks(status);
    return {
      inputs: {
        input(value) {
          const number = attempt(() => javaParseDouble(value) ?? notA("a number like 1.5", value));
          if (number !== undefined) send.output(number);
        },
      },
    };
  },
});

export const StringToInt = definePlugin({
  id: "asterics.StringToInt",
  category,
  summary: "Reads a text as a whole number, in decimal or hexadecimal.",
  inputs: { input: string("The text: digits with an optional sign, and no spaces") },
  outputs: { output: integer("The number. Other text sends nothing") },
  properties: { hexadecimalInput: flag(false, "Whether the digits are hexadecimal, without 0x") },
  create({ properties, send, status }) {
    const attempt = setbacks(status);
    return {
      inputs: {
        input(value) {
          const radix = properties.hexadecimalInput ? 16 : 10;
          const number = attempt(() => javaParseInt(value, radix) ?? notA("a whole number of 32 bits", value));
          if (number !== undefined) send.output(number);
        },
      },
    };
  },
});

export default [DoubleToString, IntToString, StringToDouble, StringToInt];
