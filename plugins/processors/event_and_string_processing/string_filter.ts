import { JavaRegex } from "../../../models/java_regex.ts";
import { definePlugin, flag, string, text } from "../../sdk/mod.ts";
import { lastResult, setbacks } from "../../sdk/setbacks.ts";

export default definePlugin({
  id: "asterics.StringFilter",
  category: "Event and String Processing",
  summary: "Lets through the texts that contain a given text, and can cut that out.",
  details:
    "As in AsTeRICS, the text is looked for as it is written, but cut out as a regular expression: a full stop " +
    "in it then stands for any character. If it is no regular expression, it is cut out as written.",
  inputs: { in: string("The text to examine") },
  outputs: { out: string("The text, if it passes") },
  properties: {
    filterText: text("dummy", "The text to look for, exactly as written"),
    passOnlyIfContains: flag(true, "Whether texts without it are held back"),
    cropFilterText: flag(true, "Whether it is cut out, wherever it occurs"),
  },
  create({ properties, send, status }) {
    const compile = lastResult((pattern) => new JavaRegex(pattern));
    const attempt = setbacks(status);
    const cropped = (value: string): string =>
      attempt(() => compile(properties.filterText).replaceAll(value, "")) ??
        value.replaceAll(properties.filterText, "");
    return {
      inputs: {
        in(value) {
          if (value.includes(properties.filterText)) send.out(properties.cropFilterText ? cropped(value) : value);
          else if (!properties.passOnlyIfContains) send.out(value);
        },
      },
    };
  },
});
