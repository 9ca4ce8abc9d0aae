import { z } from "zod";
import { choice, colour, definePlugin, displayGUI, hex, string, text } from "../../sdk/mod.ts";

const SHOWN_CHARACTERS = 4000;

export interface TextDisplayView {
  hidden: boolean;
  caption: string;
  text: string;
  align: "left" | "center" | "right";
  colour: string;
  background: string;
}

export default definePlugin({
  id: "asterics.TextDisplay",
  category: "Graphical User Interface",
  summary: "Shows a text as large as fits, and reports a click on it.",
  inputs: { input: string("The text to show") },
  listeners: { clear: "Empties the display" },
  triggers: { clicked: "Someone selected the display" },
  properties: {
    caption: text("Text Display", "The title"),
    default: text("", "What it shows until a text arrives"),
    textPosition: choice(["left", "center", "right"], "center", "How the text is aligned"),
    textColor: colour("black", "The colour of the text"),
    backgroundColor: colour("white", "The colour behind the text"),
    displayGUI,
  },
  widget: { kind: "text-display", size: { width: 3000, height: 2000 }, gestures: z.literal("click") },
  create({ properties, raise, redraw }) {
    let shown: string | undefined;
    const show = (text?: string): void => {
      shown = text;
      redraw();
    };
    return {
      inputs: { input: show },
      listeners: { clear: () => show("") },
      start: () => show(),
      gesture: () => raise.clicked(),
      view: (): TextDisplayView => ({
        hidden: !properties.displayGUI,
        caption: properties.caption,
        text: (shown ?? properties.default).slice(0, SHOWN_CHARACTERS),
        align: properties.textPosition,
        colour: hex(properties.textColor),
        background: hex(properties.backgroundColor),
      }),
    };
  },
});
