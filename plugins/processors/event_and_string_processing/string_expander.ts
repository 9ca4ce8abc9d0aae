import { javaTrim } from "../../../models/java_numbers.ts";
import { definePlugin, flag, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.StringExpander",
  category: "Event and String Processing",
  summary: "Puts one text before and another after each text, as to make an action string of it.",
  inputs: {
    input: string("The text in the middle"),
    preString: string("Replaces the property preString"),
    postString: string("Replaces the property postString"),
  },
  outputs: { output: string("The three texts joined") },
  properties: {
    preString: text("", "What goes before"),
    postString: text("", "What goes after"),
    trim: flag(false, "Whether spaces around each incoming text are removed"),
  },
  create({ properties, send }) {
    const tidy = (value: string): string => properties.trim ? javaTrim(value) : value;
    const inputs = {
      input: (value: string) => send.output(properties.preString + tidy(value) + properties.postString),
      preString: (value: string) => properties.preString = tidy(value),
      postString: (value: string) => properties.postString = tidy(value),
    };
    return {
      inputs,
      row({ input = "", preString, postString }) {
        if (preString !== undefined) inputs.preString(preString);
        if (postString !== undefined) inputs.postString(postString);
        inputs.input(input);
      },
    };
  },
});
