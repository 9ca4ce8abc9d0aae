import { CELL_BOARD_FOLDER, OSKA_FOLDER } from "../../../models/boards/board_file.ts";
import { AutomaticScan } from "../../drivers/boards/automatic_scan.ts";
import { KEYBOARD_EVENTS, ScreenKeyboard } from "../../drivers/boards/keyboard.ts";
import { filesBelow } from "../../drivers/boards/shelf.ts";
import { BOARD_WIDGET } from "../../drivers/boards/view.ts";
import { choice, definePlugin, flag, numbered, string, text, whole } from "../../sdk/mod.ts";

const SHOWN_CHARACTERS = 100;

export default definePlugin({
  id: "ablemesh.ScanningBoard",
  category: "Graphical User Interface",
  summary: "A keyboard or board that is worked by touch, by dwell, or by one or two switches.",
  details: `It opens keyboards and cell boards alike. To type into other programs, wire \`keys\` to a Typist.

With one switch, wire it to \`select\`. With two, set \`stepTime\` to 0 and wire the other to \`next\`. The scan passes \
over cells that do nothing, and leaves a row after two rounds through it.

A cell can show a live value, such as a light's state: \`{1}\` in its text stands for \`value1\`.`,
  inputs: numbered("value", 1, 8, (n) => string(`What cells show in place of {${n}}`)),
  outputs: {
    keys: string("What the selected cell types, and what follows @KBD: in its actions"),
    action: string("Each of the selected cell's other actions"),
    speech: string("With `otherVoice`, what the board is to say when the browser has no voice"),
  },
  listeners: { select: "Selects the framed line or cell, or wakes the scan", next: "Moves the frame on" },
  triggers: numbered("event", 1, KEYBOARD_EVENTS, (n) => `A cell with the action @OSKA:event,${n} was selected`),
  properties: {
    board: text("ablemesh/qwerty.xml", `The first board, in ${OSKA_FOLDER}/keyboards or ${CELL_BOARD_FOLDER}`, {
      dynamic: true,
    }),
    caption: text("", "The title"),
    scanning: choice(["none", "rows", "columns", "cells"], "rows", "What the scan goes through first"),
    stepTime: whole(1000, "Milliseconds that the frame stays on each step. With 0, only `next` moves it", { min: 0 }),
    firstStepExtra: whole(300, "Milliseconds added to the first step after a selection", { min: 0 }),
    restAfter: whole(5, "Rounds without a selection after which the scan rests. 0 for never", { min: 0 }),
    spaceSelects: flag(true, "Makes the space bar a switch while the desktop page has the focus"),
    dwellTime: whole(0, "Milliseconds of resting the pointer on a cell that select it. 0 for never", { min: 0 }),
    dictionary: text("english.txt", `The words to predict, in ${OSKA_FOLDER}/prediction`, { dynamic: true }),
    learnWords: flag(true, "Keeps the words that are written, to predict them later"),
    otherVoice: flag(false, "Sends on `speech` what a browser has no voice for. Wire that to a SyntheticVoice"),
    ...numbered("value", 1, 8, (n) => text("?", `What cells show in place of {${n}}, until its input replaces it`)),
  },
  widget: { ...BOARD_WIDGET, size: { width: 9000, height: 5000 } },
  create(context) {
    const { properties, send, raise, files } = context;
    const scans = () => properties.scanning !== "none";
    const keyboard = new ScreenKeyboard(context, {
      type: (keys) => send.keys(keys),
      keycodes: (keys) => send.keys(keys),
      action: (action, own) => own || send.action(action),
      event: (number) => raise[`event${number as 1}`](),
      order: () => properties.scanning === "none" ? "cells" : properties.scanning,
      skipsIdle: true,
      learns: () => properties.learnWords,
      rescanned: () => scan.restart(),
      unspoken: (text) => properties.otherVoice && send.speech(text),
    });
    const scan: AutomaticScan = new AutomaticScan(keyboard, context.clock, {
      stepMs: () => properties.stepTime,
      firstStepExtraMs: () => properties.firstStepExtra,
      restAfter: () => properties.restAfter,
    });
    const beginScan = (): void => scans() ? scan.run() : scan.rest();
    const filled = (text: string): string =>
      text.replace(/\{([1-8])\}/g, (_, n) => properties[`value${n as 1}`].slice(0, SHOWN_CHARACTERS));
    return {
      inputs: numbered("value", 1, 8, (n) => (value: string) => {
        properties[`value${n}`] = value;
        context.redraw();
      }),
      listeners: { select: () => scans() && scan.select("model"), next: () => scans() && scan.advance() },
      start() {
        beginScan();
        return keyboard.start(properties.board, properties.dictionary);
      },
      stop: () => scan.rest(),
      release: () => keyboard.release(),
      changed(property) {
        if (property.startsWith("value")) return;
        if (property === "board") return keyboard.surface.open(properties.board, "instead");
        if (property === "dictionary") return keyboard.loadDictionary(properties.dictionary);
        keyboard.rescan();
        beginScan();
      },
      choices: {
        board: () => filesBelow(files, [`${OSKA_FOLDER}/keyboards`, CELL_BOARD_FOLDER], ".xml"),
        dictionary: async () =>
          (await files.list(`${OSKA_FOLDER}/prediction`)).filter(({ folder }) => !folder).map(({ name }) => name),
      },
      gesture(gesture) {
        if (gesture.type === "switch" && scans() && properties.spaceSelects) scan.select("page");
        return keyboard.surface.gesture(gesture);
      },
      view() {
        const view = keyboard.view({
          caption: properties.caption,
          frame: scan.frame,
          frameStyle: "fill",
          dwellMs: properties.dwellTime,
          takesSwitch: scans() && properties.spaceSelects,
          hasOtherVoice: properties.otherVoice,
        });
        return { ...view, cells: view.cells.map((cell) => ({ ...cell, text: filled(cell.text) })) };
      },
    };
  },
});
