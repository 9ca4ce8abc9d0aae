import { type FormatArgument, javaFormat } from "../../../models/java_format.ts";
import { definePlugin, double, flag, integer, number, numbered, string, text, whole } from "../../sdk/mod.ts";
import { setbacks } from "../../sdk/setbacks.ts";

export default definePlugin({
  id: "asterics.StringFormatter",
  category: "Event and String Processing",
  summary: "Fills two texts and two numbers into a format string.",
  details: "The format is Java's. `%1$s` and `%2$s` are the texts, `%3$.2f` is the decimal number with two places, " +
    "`%4$d` is the whole number and `%%` a percent sign. A faulty format sends nothing, and the status says why.",
  inputs: {
    in1String: string("Value 1"),
    in2String: string("Value 2"),
    in3Double: double("Value 3"),
    in4Integer: integer("Value 4"),
    setFormatStr: string("Replaces formatString, and sends nothing"),
  },
  outputs: { formattedStr: string("The format with the values filled in") },
  listeners: { sendFormattedStr: "Sends the text now" },
  properties: {
    formatString: text("%1$s, %2$s, %3$4.2f, %4$d", "The format"),
    defaultIn1String: text("", "Value 1 until one arrives"),
    defaultIn2String: text("", "Value 2 until one arrives"),
    defaultIn3Double: number(0, "Value 3 until one arrives"),
    defaultIn4Integer: whole(0, "Value 4 until one arrives"),
    sendOnlyByEvent: flag(false, "Whether arriving values wait for the event"),
    ...numbered(
      "port#ToDefaultAfterSend",
      1,
      4,
      (n) => flag(false, `Whether value ${n} returns to its default at once`),
    ),
  },
  create({ properties, send, status }) {
    const attempt = setbacks(status);
    let values: FormatArgument[] = [];
    const defaults = (): FormatArgument[] => [
      properties.defaultIn1String,
      properties.defaultIn2String,
      properties.defaultIn3Double,
      BigInt(properties.defaultIn4Integer),
    ];
    const check = (): unknown => attempt(() => javaFormat(properties.formatString, defaults()));

    function sendText(): void {
      // As in the original, a default that has been used stays, even if its property changes.
      values = defaults().map((initial, index) => values[index] ?? initial);
      const result = attempt(() => javaFormat(properties.formatString, values));
      if (result !== undefined) send.formattedStr(result);
    }

    function take(n: 1 | 2 | 3 | 4, value: FormatArgument): void {
      values[n - 1] = value;
      if (!properties.sendOnlyByEvent) sendText();
      if (properties[`port${n}ToDefaultAfterSend`]) values[n - 1] = defaults()[n - 1]!;
    }

    return {
      inputs: {
        in1String: (value) => take(1, value),
        in2String: (value) => take(2, value),
        in3Double: (value) => take(3, value),
        in4Integer: (value) => take(4, BigInt(value)),
        setFormatStr: (format) => properties.formatString = format,
      },
      listeners: { sendFormattedStr: sendText },
      start: check,
      changed: check,
    };
  },
});
