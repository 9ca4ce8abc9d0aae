import { JavaRegex } from "../../../models/java_regex.ts";
import { definePlugin, flag, string, text } from "../../sdk/mod.ts";
import { lastResult, setbacks } from "../../sdk/setbacks.ts";

export default definePlugin({
  id: "asterics.RegularExpression",
  category: "Event and String Processing",
  summary: "Tests a text against a regular expression, or replaces the parts that match it.",
  details: "The expression is in Java's dialect. One that is faulty, or takes too many steps on a text, counts as " +
    "not matching, and the status says why.",
  inputs: { input: string("The text to examine") },
  outputs: { output: string("The text if all of it matches. When replacing, always the result") },
  triggers: {
    match: "The whole text matches",
    notMatch: "The text does not match",
    replace: "Replacing changed the text",
    notReplace: "Replacing left the text as it was",
  },
  properties: {
    pattern: text("", "The regular expression. An empty one matches nothing"),
    replace: flag(false, "Whether to replace matches instead of testing the whole text"),
    replaceString: text("", "What replaces each match. $0 is the match, and $1 its first group"),
  },
  create({ properties, send, raise, status }) {
    const compile = lastResult((pattern) => pattern === "" ? undefined : new JavaRegex(pattern));
    const attempt = setbacks(status);
    const check = (): unknown => attempt(() => compile(properties.pattern));
    return {
      inputs: {
        input(value) {
          if (properties.replace) {
            const result = attempt(() => compile(properties.pattern)?.replaceAll(value, properties.replaceString)) ??
              value;
            raise[result === value ? "notReplace" : "replace"]();
            send.output(result);
          } else if (attempt(() => compile(properties.pattern)?.matches(value))) {
            raise.match();
            send.output(value);
          } else {
            raise.notMatch();
          }
        },
      },
      start: check,
      changed: check,
    };
  },
});
