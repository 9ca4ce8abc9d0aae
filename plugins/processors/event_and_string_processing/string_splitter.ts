import { JavaRegex } from "../../../models/java_regex.ts";
import { definePlugin, numbered, numbers, string, text } from "../../sdk/mod.ts";
import { lastResult, setbacks } from "../../sdk/setbacks.ts";

const PARTS = numbers(1, 16);

export default definePlugin({
  id: "asterics.StringSplitter",
  category: "Event and String Processing",
  summary: "Cuts a text at a separator and sends up to sixteen parts, each on its own output.",
  details: "The separator is a regular expression, so write `\\|` for a bar and `\\.` for a full stop. Empty parts " +
    "at the end are not sent.",
  inputs: { input: string("The text to cut") },
  outputs: numbered("out", 1, 16, (n) => string(`Part ${n}`)),
  properties: { Seperator: text(";", "Where to cut, as a regular expression") },
  create({ properties, send, status }) {
    const compile = lastResult((pattern) => new JavaRegex(pattern));
    const attempt = setbacks(status);
    const check = (): unknown => attempt(() => compile(properties.Seperator));
    return {
      inputs: {
        input(value) {
          const parts = attempt(() => compile(properties.Seperator).split(value)) ?? [];
          for (const n of PARTS.slice(0, parts.length)) send[`out${n}`](parts[n - 1]!);
        },
      },
      start: check,
      changed: check,
    };
  },
});
