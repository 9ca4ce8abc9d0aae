import { z } from "zod";
import { colour, definePlugin, displayGUI, flag, hex, string, text, whole } from "../../sdk/mod.ts";

const LONGEST = 50_000;
const gestures = z.union([z.literal("click"), z.object({ text: z.string().max(LONGEST) })]);
export type TextAreaGesture = z.infer<typeof gestures>;

export interface TextAreaView {
  hidden: boolean;
  caption: string;
  text: string;
  /** Counts the changes that the model made, which win over what someone is typing. */
  revision: number;
  longest: number;
  editable: boolean;
  fontSize: number;
  colour: string;
  background: string;
}

export default definePlugin({
  id: "asterics.TextArea",
  category: "Graphical User Interface",
  summary: "Shows several lines of text, which a person may edit, and sends them on request.",
  details: `It keeps the last ${LONGEST} characters.`,
  inputs: { setText: string("Replaces the text"), appendText: string("Adds a line") },
  outputs: { text: string("The whole text") },
  listeners: {
    delete: "Takes away the last character",
    clear: "Empties the area",
    send: "Sends the text",
    sendAndClear: "Sends the text and empties the area",
  },
  triggers: { clicked: "Someone selected the area" },
  properties: {
    caption: text("Text Display", "The title"),
    default: text("", "The text at the start", { format: "multiline" }),
    editable: flag(false, "Lets a person type in it"),
    fontSize: whole(14, "The size of the text"),
    textColor: colour("black", "The colour of the text"),
    backgroundColor: colour("white", "The colour behind the text"),
    displayGUI,
  },
  widget: { kind: "text-area", size: { width: 3000, height: 2000 }, gestures },
  create({ properties, send, raise, redraw }) {
    let content = properties.default;
    let revision = 0;
    const set = (text: string): void => {
      content = text.slice(-LONGEST);
      revision++;
      redraw();
    };
    return {
      inputs: {
        setText: set,
        // As in the original, a first line of one character gets no line break.
        appendText: (line) => set(content + (content.length > 1 ? "\n" : "") + line),
      },
      listeners: {
        delete: () => set(content.replace(/.$/su, "")),
        clear: () => set(""),
        send: () => send.text(content),
        sendAndClear() {
          send.text(content);
          set("");
        },
      },
      start: () => set(properties.default),
      gesture(gesture) {
        if (gesture === "click") return raise.clicked();
        if (properties.editable) content = gesture.text;
        redraw();
      },
      view: (): TextAreaView => ({
        hidden: !properties.displayGUI,
        caption: properties.caption,
        text: content,
        revision,
        longest: LONGEST,
        editable: properties.editable,
        fontSize: properties.fontSize,
        colour: hex(properties.textColor),
        background: hex(properties.backgroundColor),
      }),
    };
  },
});
