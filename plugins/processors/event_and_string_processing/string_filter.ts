import { definePlugin, flag, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.StringFilter",
  category: "Event and String Processing",
  summary: "Lets through the texts that contain a given text, and can cut that out.",
  inputs: { in: string("The text to examine") },
  outputs: { out: string("The text, if it passes") },
  properties: {
    filterText: text("dummy", "The text to look for, exactly as written"),
    passOnlyIfContains: flag(true, "Whether texts without it are held back"),
    cropFilterText: flag(true, "Whether it is cut out, wherever it occurs"),
  },
  create: ({ properties, send }) => ({
    inputs: {
      in(value) {
        if (properties.passOnlyIfContains && !value.includes(properties.filterText)) return;
        send.out(properties.cropFilterText ? value.replaceAll(properties.filterText, "") : value);
      },
    },
  }),
});
