import { z } from "zod";
import { choice, colour, definePlugin, displayGUI, flag, hex, string, text } from "../../sdk/mod.ts";

const LONGEST = 10_000;
const gestures = z.object({ text: z.string().max(LONGEST), submit: z.boolean().optional() });
export type EditBoxGesture = z.infer<typeof gestures>;

export interface EditBoxView {
  hidden: boolean;
  caption: string;
  text: string;
  /** Counts the changes that the model made, which win over what someone is typing. */
  revision: number;
  longest: number;
  selectsAfterSending: boolean;
  colour: string;
  background: string;
}

export default definePlugin({
  id: "asterics.EditBox",
  category: "Graphical User Interface",
  summary: "A field for one line of text, which is sent on Enter.",
  details: "Its button sends the text too, and so does leaving the field after a change.",
  outputs: { output: string("The text") },
  listeners: { clear: "Empties the field", send: "Sends the text" },
  properties: {
    caption: text("Edit Box", "The title"),
    default: text("", "The text at the start"),
    textColor: colour("black", "The colour of the text"),
    backgroundColor: colour("white", "The colour behind the text"),
    insertAction: choice(
      ["do nothing", "select text", "remove text"],
      "do nothing",
      "What follows when a person sends",
    ),
    sendDefaultValue: flag(false, "Sends the text at the start"),
    displayGUI,
  },
  widget: { kind: "edit-box", size: { width: 3000, height: 2000 }, gestures },
  create({ properties, send, redraw }) {
    let content = properties.default;
    let revision = 0;
    const set = (text: string): void => {
      content = text;
      revision++;
      redraw();
    };
    return {
      listeners: { clear: () => set(""), send: () => send.output(content) },
      start() {
        set(properties.default);
        if (properties.sendDefaultValue) send.output(content);
      },
      gesture({ text, submit }) {
        content = text;
        redraw();
        if (!submit) return;
        send.output(text);
        if (properties.insertAction === "remove text") set("");
      },
      view: (): EditBoxView => ({
        hidden: !properties.displayGUI,
        caption: properties.caption,
        text: content,
        revision,
        longest: LONGEST,
        selectsAfterSending: properties.insertAction === "select text",
        colour: hex(properties.textColor),
        background: hex(properties.backgroundColor),
      }),
    };
  },
});
