import { CaptureLink } from "../../drivers/desktop/capture_link.ts";
import { virtualKey } from "../../drivers/desktop/key_codes.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { choice, definePlugin, flag, integer, numbered, numbers, string, text } from "../../sdk/mod.ts";

const WORDS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const MODES = ["process words seperated by space", "process single characters"] as const;
const KEPT_CHARACTERS = 200;

export default definePlugin({
  id: "asterics.KeyboardCapture",
  category: "Standard Input Devices",
  summary: "Reports all keys and typed words, whichever program has the focus, and recognizes commands in them.",
  details:
    `Key codes are those of Windows on every platform: a letter or digit has the code of its capital (A is 65), Space
is 32, Enter is 13, and Left, Up, Right and Down are 37 to 40. Words are made of those codes, so they are in capitals.

Keys that a model on this host types are ignored, and a held key counts once. The stop hotkey works while keys are
blocked. Anyone who may watch the model sees what is typed, passwords included.`,
  ...ON_DESKTOP,
  outputs: {
    keyCode: integer("The code of the newest key that is down, or 0"),
    words: string("Each word, when Space follows it"),
  },
  triggers: numbered("recognizedCommand", 1, 10, (n) => `command${n} has been typed`),
  properties: {
    blockEvents: flag(true, "Whether all keys are kept from other programs"),
    mode: choice(MODES, MODES[0], "Whether commands are words or single keys"),
    ...numbered("command", 1, 10, (n) => text(WORDS[n - 1]!, `What raises recognizedCommand${n}, in any case`)),
  },
  create(context) {
    const { properties, send, raise } = context;
    const held = new Map<number, number>();
    let typed = "";

    function type(character: string): void {
      const byWords = properties.mode === MODES[0];
      const word = /\S+$/.exec(typed)?.[0];
      typed = byWords ? (typed + character).slice(-KEPT_CHARACTERS) : character;
      if (byWords && character === " " && word) send.words(word);
      for (const n of numbers(1, 10)) {
        const command = properties[`command${n}`].toUpperCase();
        if (command !== "" && typed.endsWith(command)) raise[`recognizedCommand${n}`]();
      }
    }

    const capture = new CaptureLink(context, {
      swallowing: () => ({ keys: properties.blockEvents ? "all" : [], mouse: false }),
      forget(): void {
        held.clear();
        typed = "";
      },
      receive(event): void {
        if (event.kind !== "key") return;
        const code = virtualKey(event);
        if (code === undefined || event.down === held.has(event.code)) return;
        if (event.down) held.set(event.code, code);
        else held.delete(event.code);
        send.keyCode([...held.values()].at(-1) ?? 0);
        // The codes of keys such as F1 and Shift are not those of characters, and would spoil a word.
        if (event.down && code <= 0x5a) type(String.fromCharCode(code));
      },
    });
    return capture.handlers;
  },
});
