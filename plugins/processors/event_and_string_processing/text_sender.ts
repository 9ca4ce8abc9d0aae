import { definePlugin, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.TextSender",
  category: "Event and String Processing",
  summary: "Sends a stored text whenever an event comes.",
  inputs: { setText: string("Replaces the stored text, and sends nothing") },
  outputs: { output: string("The stored text") },
  listeners: { sendText: "Sends the text" },
  properties: { text: text("This is a sample text.", "The text to send") },
  create: ({ properties, send }) => ({
    inputs: { setText: (value) => properties.text = value },
    listeners: { sendText: () => send.output(properties.text) },
  }),
});
