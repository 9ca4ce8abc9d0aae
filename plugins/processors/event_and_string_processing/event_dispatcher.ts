import { definePlugin, numbered, numbers, string, text } from "../../sdk/mod.ts";

const COMMANDS = numbers(1, 10);
const NUMBER_WORDS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/** Letter by letter, as Java compares: ß is not SS. */
function folded(command: string): string {
  return command.replace(/./gsu, (letter) => {
    const upper = letter.toUpperCase();
    return [...(upper.length === letter.length ? upper : letter).toLowerCase()][0]!;
  });
}

export default definePlugin({
  id: "asterics.EventDispatcher",
  category: "Event and String Processing",
  summary: "Turns up to ten known texts into events.",
  inputs: { cmd: string("The text to look up, in any letter case", { required: true }) },
  triggers: numbered("recognizedCommand", 1, 10, (n) => `The text equals command ${n}`),
  properties: numbered(
    "command",
    1,
    10,
    (n) => text("", `The text for trigger ${n}`, { whenMissing: NUMBER_WORDS[n - 1] }),
  ),
  create: ({ properties, raise }) => ({
    inputs: {
      cmd(value) {
        for (const n of COMMANDS) {
          const command = properties[`command${n}`];
          if (command.length === value.length && folded(command) === folded(value)) raise[`recognizedCommand${n}`]();
        }
      },
    },
  }),
});
