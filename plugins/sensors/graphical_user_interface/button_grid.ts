import { z } from "zod";
import {
  definePlugin,
  displayGUI,
  flag,
  hex,
  numbered,
  numbers,
  optionalColour,
  text,
  type Timer,
  whole,
} from "../../sdk/mod.ts";

const BUTTONS = numbers(1, 20);
const FLASH_MS = 250;
const gestures = z.object({ press: z.literal(BUTTONS) });
export type ButtonGridGesture = { press: number };

export interface ButtonGridView {
  hidden: boolean;
  caption: string;
  horizontal: boolean;
  buttons: { number: number; caption: string; tip: string }[];
  /** The button that was pressed a moment ago. */
  pressed?: number;
  colour?: string;
  background?: string;
  border: { colour?: string; width: number };
  frame: { colour?: string; width: number };
}

export default definePlugin({
  id: "asterics.ButtonGrid",
  category: "Graphical User Interface",
  summary: "A row or column of up to twenty buttons, each raising its own event.",
  details: "A button without a caption is left out.",
  triggers: numbered("button", 1, 20, (n) => `Button ${n} was pressed`),
  properties: {
    caption: text("Keyboard", "The title"),
    horizontalOrientation: flag(false, "Puts the buttons side by side"),
    textColor: optionalColour("The colour of the captions"),
    backgroundColor: optionalColour("The colour of the buttons"),
    borderColor: optionalColour("The colour of their borders"),
    borderThickness: whole(2, "The width of their borders, in pixels"),
    selectionFrameColor: optionalColour("The colour of the frame around the button under the pointer"),
    selectionFrameThickness: whole(4, "The width of that frame, in pixels"),
    displayGUI,
    ...numbered(
      "buttonCaption",
      1,
      20,
      (n) =>
        text(n <= 2 ? `Button ${n}` : "", `The caption of button ${n}`, n === 3 ? { whenMissing: "Button 3" } : {}),
    ),
    ...numbered("toolTip", 1, 20, (n) => text("", `A hint for button ${n}`)),
  },
  widget: { kind: "button-grid", size: { width: 500, height: 2000 }, gestures },
  create({ properties, raise, clock, redraw }) {
    let pressed: number | undefined;
    let flash: Timer | undefined;
    const showPressed = (button?: number): void => {
      pressed = button;
      flash?.cancel();
      if (button) flash = clock.after(FLASH_MS, showPressed);
      redraw();
    };
    return {
      gesture({ press }) {
        if (properties[`buttonCaption${press}`] === "") return;
        showPressed(press);
        raise[`button${press}`]();
      },
      stop: () => showPressed(),
      view: (): ButtonGridView => ({
        hidden: !properties.displayGUI,
        caption: properties.caption,
        horizontal: properties.horizontalOrientation,
        buttons: BUTTONS.map((n) => ({
          number: n,
          caption: properties[`buttonCaption${n}`],
          tip: properties[`toolTip${n}`],
        })).filter(({ caption }) => caption !== ""),
        pressed,
        colour: hex(properties.textColor),
        background: hex(properties.backgroundColor),
        border: { colour: hex(properties.borderColor), width: properties.borderThickness },
        frame: { colour: hex(properties.selectionFrameColor), width: properties.selectionFrameThickness },
      }),
    };
  },
});
