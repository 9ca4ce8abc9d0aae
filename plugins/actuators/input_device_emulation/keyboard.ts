import { type KeyStep, keySteps } from "../../drivers/desktop/key_strings.ts";
import { type DesktopAction, DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { typeSteps } from "../../drivers/desktop/typing.ts";
import { choice, definePlugin, string, text, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Keyboard",
  category: "Input Device Emulation",
  summary: "Types text and presses keys on this computer.",
  details: `Any Unicode text is typed as it stands, whatever the keyboard layout. Special keys go in braces:

| Keys | Names |
|---|---|
| Modifiers | \`{CTRL}\` \`{SHIFT}\` \`{ALT}\` \`{ALTGR}\` \`{WINDOWS}\` |
| Editing | \`{ENTER}\` \`{TAB}\` \`{SPACE}\` \`{ESCAPE}\` \`{BACKSPACE}\` \`{DELETE}\` \`{INSERT}\` |
| Moving | \`{LEFT}\` \`{RIGHT}\` \`{UP}\` \`{DOWN}\` \`{HOME}\` \`{END}\` \`{PAGEUP}\` \`{PAGEDOWN}\` |
| Other | \`{F1}\` to \`{F12}\`, \`{PRINT}\`, \`{PAUSE}\`, and \`{WAIT}\` for a pause |

Modifiers go with the next key: \`{CTRL}{ALT}t\`. A held key is released when the model pauses or stops.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: { keyCodes: string("Keys to type at once. They replace keyCodeString") },
  listeners: {
    sendKeys: "Types all of the keys",
    pressKey: "Presses and releases the first key, with its modifiers",
    holdKey: "Holds the first key down, with its modifiers",
    releaseKey: "Lets go of the held key",
  },
  properties: {
    keyCodeString: text("a", "The keys, such as Hello{ENTER} or {CTRL}c", { whenMissing: "" }),
    inputMethod: choice(
      ["sending window messages", "using system-wide SendInput API function", "using JNativehook"],
      "using system-wide SendInput API function",
      "Has no effect: the host chooses the way that suits its desktop",
    ),
    waitTime: whole(1000, "How long {WAIT} pauses, in milliseconds"),
  },
  create(context) {
    const { properties, clock, log } = context;
    const link = new DesktopLink(context);
    const perform = (steps: Iterable<KeyStep>, holder?: object): DesktopAction => (desktop, cancelled) =>
      typeSteps(desktop, steps, { holder, cancelled, log, wait: () => clock.sleep(properties.waitTime) });
    const sendKeys = (): void => link.act(perform(keySteps(properties.keyCodeString)));
    const releaseKey = (): void => link.act((desktop) => desktop.release(link));
    return {
      start: () => link.open(),
      release: () => link.release(),
      inputs: {
        keyCodes(keys): void {
          properties.keyCodeString = keys;
          sendKeys();
        },
      },
      listeners: {
        sendKeys,
        pressKey(): void {
          releaseKey();
          link.act(perform(firstKey(properties.keyCodeString)));
        },
        holdKey: () => link.act(perform(firstKey(properties.keyCodeString), link)),
        releaseKey,
      },
    };
  },
});

/** The first chord, and the pauses before it. */
function* firstKey(keys: string): Generator<KeyStep> {
  for (const step of keySteps(keys)) {
    yield step;
    if (!("wait" in step)) return;
  }
}
