import { definePlugin, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.StringExtractor",
  category: "Event and String Processing",
  summary: "Picks out what stands between two marks in a text.",
  inputs: { inText: string("The text to search") },
  outputs: { extractedText: string("What lies between the first start mark and the next end mark") },
  triggers: { textExtracted: "Both marks were found" },
  properties: { startDelimiter: text("START", "The start mark"), endDelimiter: text("END", "The end mark") },
  create: ({ properties, send, raise }) => ({
    inputs: {
      inText(value) {
        const mark = value.indexOf(properties.startDelimiter);
        const start = mark + properties.startDelimiter.length;
        const end = value.indexOf(properties.endDelimiter, start);
        if (mark < 0 || end < 0) return;
        send.extractedText(value.slice(start, end));
        raise.textExtracted();
      },
    },
  }),
});
