import { keySteps } from "../../drivers/desktop/key_strings.ts";
import { DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { typeSteps } from "../../drivers/desktop/typing.ts";
import { definePlugin, quoted, string } from "../../sdk/mod.ts";

const COMMAND_KEY = Deno.build.os === "darwin" ? "{WINDOWS}" : "{CTRL}";
/** Tab first takes the focus out of a text field, where Gmail would not see its shortcuts. */
const COMMANDS = new Map([
  ...["UP", "DOWN", "LEFT", "RIGHT", "ESC", "TAB", "ENTER", "BACKSPACE"].map((key) => [key, `{${key}}`] as const),
  ["SENDEN", `${COMMAND_KEY}{ENTER}`],
  ["CC", `${COMMAND_KEY}{SHIFT}c`],
  ["NEW", "{TAB}c"],
  ["SEARCH", "{TAB}gl"],
  ["INBOX", "{TAB}gi"],
  ["REPLY", "{TAB}r"],
  ["SELECT", "x"],
]);

export default definePlugin({
  id: "asterics.GMailShortcuts",
  category: "Others",
  summary: "Works Gmail in a browser through its keyboard shortcuts.",
  details: `Turn keyboard shortcuts on in Gmail's settings, and give its window the focus.

| Text | Does |
|---|---|
| One character | Types it. A letter is small unless \`SHIFT\` is on. |
| \`SHIFT\` | Turns capitals on or off. It leaves the computer's Caps Lock alone. |
| \`UP\` \`DOWN\` \`LEFT\` \`RIGHT\` \`ESC\` \`TAB\` \`ENTER\` \`BACKSPACE\` | Presses that key. |
| \`NEW\` \`REPLY\` \`CC\` \`SENDEN\` | Begins a mail, replies, adds a copy, sends. |
| \`INBOX\` \`SEARCH\` \`SELECT\` | Opens the inbox, goes to the search field, ticks a conversation. |`,
  support: "simulated",
  note: "Its keys are tested on X11, but it has never run against Gmail.",
  ...ON_DESKTOP,
  acts: true,
  inputs: { KeyCode: string("One character or a command") },
  create(context) {
    const { log } = context;
    const link = new DesktopLink(context);
    let capitals = false;
    return {
      start(): Promise<void> {
        capitals = false;
        return link.open();
      },
      release: () => link.release(),
      inputs: {
        KeyCode(text): unknown {
          if (text.toUpperCase() === "SHIFT") return capitals = !capitals;
          const character = capitals ? text.toUpperCase() : text.toLowerCase();
          const keys = [...text].length === 1 ? character : COMMANDS.get(text);
          if (keys === undefined) return log.warn(`${quoted(text)} is neither one character nor a Gmail command.`);
          link.act((desktop, cancelled) =>
            typeSteps(desktop, keySteps(keys), { cancelled, log, wait: () => Promise.resolve() })
          );
        },
      },
    };
  },
});
