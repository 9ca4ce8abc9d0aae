import { z } from "zod";
import { definePlugin, flag, integer, whole } from "../../sdk/mod.ts";

/** `at` is a share of the room that the window has on the screen. Without it, the offset counts from where it is. */
export interface Move {
  at?: number;
  offset: number;
}
export type AreWindowCue = { x: Move; y: Move } | "front";

export interface AreWindowView {
  minimized: boolean;
  focusable: boolean;
  /** Where a page should put its window when it opens. */
  home?: { x: number; y: number };
}

export default definePlugin({
  id: "asterics.AREWindow",
  category: "Graphical User Interface",
  summary: "Moves, hides and raises the window of the desktop page.",
  details: "Browsers let a page move only a window of its own, such as one opened by " +
    "`chromium --app=http://localhost:8081/are`. In an ordinary tab, moving has no effect.",
  support: "substitute",
  note: "It acts on the browser's window, as far as the browser allows. Minimizing hides the widgets, not the window.",
  inputs: { xPos: integer("Replaces the property xPos"), yPos: integer("Replaces the property yPos") },
  listeners: {
    moveToTop: "Moves the window to the top of the screen",
    moveToBottom: "Moves it to the bottom",
    moveToLeft: "Moves it to the left edge",
    moveToRight: "Moves it to the right edge",
    moveToCenter: "Moves it to the middle",
    minimize: "Hides the widgets, behind a button that brings them back",
    restore: "Shows the widgets again",
    bringToFront: "Asks the browser to raise the window",
    setWindowFocusalbe: "Lets a click give the keyboard's focus to a control",
    setWindowNotFocusalbe: "Keeps a click from doing that",
  },
  properties: {
    xPos: whole(0, "Pixels added to each move, to the right"),
    yPos: whole(0, "Pixels added to each move, downwards"),
    autoSetPosition: flag(false, "Puts the window at xPos and yPos, at the start and whenever they change"),
    allowWindowModification: flag(true, "Has no effect: the page's own controls always stay within reach"),
  },
  widget: { kind: "are-window", gestures: z.literal("restore") },
  create({ properties, cue, redraw }) {
    const state = { minimized: false, focusable: true };
    const set = (change: Partial<typeof state>) => (): void => {
      Object.assign(state, change);
      redraw();
    };
    const move = (x?: number, y?: number) => (): void =>
      cue({ x: { at: x, offset: properties.xPos }, y: { at: y, offset: properties.yPos } } satisfies AreWindowCue);
    const setPosition = (property: "xPos" | "yPos") => (value: number): void => {
      properties[property] = value;
      redraw();
    };
    return {
      inputs: { xPos: setPosition("xPos"), yPos: setPosition("yPos") },
      listeners: {
        moveToTop: move(undefined, 0),
        moveToBottom: move(undefined, 1),
        moveToLeft: move(0),
        moveToRight: move(1),
        moveToCenter: move(0.5, 0.5),
        minimize: set({ minimized: true }),
        restore: set({ minimized: false }),
        bringToFront: () => cue("front" satisfies AreWindowCue),
        setWindowFocusalbe: set({ focusable: true }),
        setWindowNotFocusalbe: set({ focusable: false }),
      },
      stop: set({ minimized: false, focusable: true }),
      gesture: set({ minimized: false }),
      view: (): AreWindowView => ({
        ...state,
        ...properties.autoSetPosition && { home: { x: properties.xPos, y: properties.yPos } },
      }),
    };
  },
});
