import type { ScreenKeyboard } from "../../drivers/boards/keyboard.ts";
import type { Frame } from "../../drivers/boards/scanner.ts";
import { choice, definePlugin, double, flag, type PropertyValues } from "../../sdk/mod.ts";
import { OSKA, OSKA_DETAILS, oskaKeyboard, oskaProperties } from "./oska.ts";

const PROPERTIES = {
  ...oskaProperties("settings\\default.kst"),
  eventScanningEnabled: flag(true, "Lets events move the frame"),
  valueScanningEnabled: flag(true, "Lets the inputs move the frame"),
  inputRange: choice(
    ["float (0.0-1.0)", "integer (0, 1, 2, ...)"],
    "float (0.0-1.0)",
    "Whether a position is a share of the keyboard, or counts keys from 0",
  ),
};

interface Steering {
  byEvent(move: () => void): () => void;
  byValue(position: Frame): void;
}

/** Moves the frame as far as the properties allow. */
function steering(keyboard: ScreenKeyboard, properties: PropertyValues<typeof PROPERTIES>): Steering {
  return {
    byEvent: (move: () => void) => () => {
      if (!properties.eventScanningEnabled) return;
      move();
      keyboard.moved();
    },
    byValue(position: Frame): void {
      if (!properties.valueScanningEnabled) return;
      const { scanner, surface: { board } } = keyboard;
      const index = (value: number | undefined, count: number) =>
        value === undefined || Number.isNaN(value)
          ? undefined
          : Math.trunc(properties.inputRange === "float (0.0-1.0)" ? value * count : value);
      const before = keyboard.framed;
      const { column } = scanner;
      scanner.point({ row: index(position.row, board.rows), column: index(position.column, board.columns) });
      if (keyboard.framed !== before || scanner.column !== column) keyboard.moved();
    },
  };
}

const oneDimension = definePlugin({
  id: "OskaExternalScanning1D",
  summary: "An on-screen keyboard on which one signal, or two events, choose a column and then a key.",
  details: OSKA_DETAILS,
  ...OSKA,
  inputs: { posKey: double("The column, or once one is chosen, the key in it") },
  listeners: {
    switch: "Chooses the framed column, or selects the framed key",
    highlightNext: "Frames the next column or key",
    highlightPrev: "Frames the previous column or key",
  },
  properties: PROPERTIES,
  create(context) {
    const { keyboard, handlers } = oskaKeyboard(context, {
      order: "columns",
      frame: (): Frame => keyboard.scanner.frame,
    });
    const { byEvent, byValue } = steering(keyboard, context.properties);
    return {
      ...handlers,
      inputs: {
        posKey: (at) =>
          byValue(keyboard.scanner.onCell && keyboard.surface.board.rows > 1 ? { row: at } : { column: at }),
      },
      listeners: {
        highlightNext: byEvent(() => keyboard.scanner.move(1)),
        highlightPrev: byEvent(() => keyboard.scanner.move(-1)),
        switch() {
          const { scanner } = keyboard;
          if (scanner.onCell) {
            keyboard.press(keyboard.framed);
            scanner.reset();
          } else scanner.enter();
          keyboard.moved();
        },
      },
    };
  },
});

const twoDimensions = definePlugin({
  id: "OskaExternalScanning2D",
  summary: "An on-screen keyboard on which two signals, or four events, move a frame from key to key.",
  details: OSKA_DETAILS,
  ...OSKA,
  inputs: { posColumn: double("The column of the frame"), posRow: double("The row of the frame") },
  listeners: {
    press: "Selects the framed key",
    highlightNextX: "Moves the frame right",
    highlightPrevX: "Moves the frame left",
    highlightNextY: "Moves the frame down",
    highlightPrevY: "Moves the frame up",
  },
  properties: {
    ...PROPERTIES,
    highlightResetPosition: choice(
      ["Disabled", "Top left", "Center", "Bottom right"],
      "Disabled",
      "Where the frame goes after a key was selected",
    ),
  },
  create(context) {
    const { keyboard, handlers } = oskaKeyboard(context, {
      order: "cells",
      frame: (): Frame => keyboard.scanner.frame,
    });
    const { byEvent, byValue } = steering(keyboard, context.properties);
    return {
      ...handlers,
      inputs: { posColumn: (column) => byValue({ column }), posRow: (row) => byValue({ row }) },
      row: ({ posColumn, posRow }) => byValue({ column: posColumn, row: posRow }),
      listeners: {
        highlightNextX: byEvent(() => keyboard.scanner.nudge(0, 1)),
        highlightPrevX: byEvent(() => keyboard.scanner.nudge(0, -1)),
        highlightNextY: byEvent(() => keyboard.scanner.nudge(1, 0)),
        highlightPrevY: byEvent(() => keyboard.scanner.nudge(-1, 0)),
        press() {
          keyboard.press(keyboard.framed);
          const reset = context.properties.highlightResetPosition;
          if (reset === "Disabled") return;
          const share = { "Top left": 0, Center: 0.5, "Bottom right": 1 }[reset];
          const { rows, columns } = keyboard.surface.board;
          keyboard.scanner.point({ row: Math.floor(rows * share), column: Math.floor(columns * share) });
          keyboard.moved();
        },
      },
    };
  },
});

export default [oneDimension, twoDimensions];
