import { z } from "zod";
import { definePlugin, displayGUI, integer, numbered, numbers, string, text } from "../../sdk/mod.ts";

const COMMANDS = ["one", "two", "three", "four", "five", "six", "seven"];
const REMEMBERED = 200;
/** `key` is Java's code of a key that types nothing. Text comes as `typed`, also from dictation, which has no keys. */
const gestures = z.union([z.object({ typed: z.string().max(2000) }), z.object({ key: z.int().min(0).max(1000) })]);
export type TextfieldReaderGesture = z.infer<typeof gestures>;

export interface TextfieldReaderView {
  hidden: boolean;
  recent: string;
  /** Oldest first. */
  recognized: string[];
}

export default definePlugin({
  id: "asterics.TextfieldReader",
  category: "Graphical User Interface",
  summary: "A field that reports keys, words and commands as they are typed or dictated into it.",
  details: "A command is recognized as soon as the text ends with it, in any letter case.",
  outputs: {
    keys: integer("Each key's code: 65 for A, 32 for Space, 10 for Enter"),
    words: string("Each word, once a space follows"),
  },
  triggers: numbered("recognizedCommand", 1, 7, (n) => `Command ${n} was written`),
  properties: { ...numbered("command", 1, 7, (n) => text(COMMANDS[n - 1]!, `The text of command ${n}`)), displayGUI },
  widget: { kind: "textfield-reader", gestures },
  create({ properties, send, raise, redraw }) {
    let recent = "";
    let recognized: string[] = [];
    function read(character: string): void {
      // Java's codes for letters, digits and the space are those of their capitals.
      send.keys(character.toUpperCase().codePointAt(0)!);
      const word = character === " " ? /\S+$/.exec(recent)?.[0] : undefined;
      recent = (recent + character).slice(-REMEMBERED);
      if (word) send.words(word);
      for (const n of numbers(1, 7)) {
        const command = properties[`command${n}`];
        if (command === "" || !recent.toLowerCase().endsWith(command.toLowerCase())) continue;
        recognized = [...recognized.slice(-4), command];
        raise[`recognizedCommand${n}`]();
      }
    }
    return {
      start: () => [recent, recognized] = ["", []],
      gesture(gesture) {
        redraw();
        if ("typed" in gesture) return [...gesture.typed].forEach(read);
        if (gesture.key === 8) recent = recent.replace(/.$/su, "");
        send.keys(gesture.key);
      },
      view: (): TextfieldReaderView => ({ hidden: !properties.displayGUI, recent, recognized }),
    };
  },
});
