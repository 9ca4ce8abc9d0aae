import { z } from "zod";
import { choice, definePlugin, flag, numbered, numbers, string, text } from "../../sdk/mod.ts";

const BUTTONS = numbers(1, 5);
const KINDS = ["plain", "information", "question", "warning", "error"] as const;
/** `showing` keeps a late answer from counting for the next question. Button 0 closes the box. */
const gestures = z.object({ showing: z.number(), button: z.number() });
export type DialogBoxGesture = z.infer<typeof gestures>;

export interface DialogBoxView {
  shown?: { showing: number; caption: string; text: string; kind: typeof KINDS[number]; buttons: string[] };
}

export default definePlugin({
  id: "asterics.DialogBox",
  category: "Graphical User Interface",
  summary: "Shows a message with up to five buttons, and reports which was pressed.",
  details: "It lies over the desktop page and blocks nothing. `/n` in the text begins a new line. The buttons end at " +
    "the first that has no text.",
  inputs: { setText: string("Replaces the text, for the next time that it is shown") },
  listeners: { displayBox: "Shows the message", hideBox: "Takes the message away" },
  triggers: numbered("button", 1, 5, (n) => `Button ${n} was pressed`),
  properties: {
    caption: text("info", "The title"),
    text: text("this is an information", "The message", { format: "multiline" }),
    alwaysOnTop: flag(true, "Has no effect: it always lies over the other widgets"),
    messageType: choice(KINDS, "plain", "What kind of message it is marked as"),
    ...numbered("buttonText", 1, 5, (n) => text(n === 1 ? "OK" : "", `The text of button ${n}`, { whenMissing: "" })),
  },
  widget: { kind: "dialog-box", gestures },
  create({ properties, raise, redraw }) {
    let shown: DialogBoxView["shown"];
    let showings = 0;
    const hide = (): void => {
      shown = undefined;
      redraw();
    };
    return {
      inputs: { setText: (text) => properties.text = text },
      listeners: {
        displayBox() {
          const buttons = [...BUTTONS.map((n) => properties[`buttonText${n}`]), ""];
          shown ??= {
            showing: ++showings,
            caption: properties.caption,
            text: properties.text.replaceAll("/n", "\n"),
            kind: properties.messageType,
            buttons: buttons.slice(0, buttons.indexOf("")),
          };
          redraw();
        },
        hideBox: hide,
      },
      stop: hide,
      gesture({ showing, button }) {
        if (showing !== shown?.showing) return;
        const pressed = BUTTONS.slice(0, shown.buttons.length)[button - 1];
        hide();
        if (pressed) raise[`button${pressed}`]();
      },
      view: (): DialogBoxView => ({ shown }),
    };
  },
});
