import { CaptureLink } from "../../drivers/desktop/capture_link.ts";
import { keyWith } from "../../drivers/desktop/key_codes.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { definePlugin, flag, integer, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.KeyCapture",
  category: "Standard Input Devices",
  summary: "Reports one key of any keyboard or switch interface, whichever program has the focus.",
  details: `Keys that a model on this host types are ignored, and a held key counts once.

| Key | Code | Key | Code |
|---|---|---|---|
| Space | 57 | Up, Down | 57416, 57424 |
| Enter | 28 | Left, Right | 57419, 57421 |
| Escape, Backspace, Tab | 1, 14, 15 | Page Up, Page Down | 3657, 3665 |
| 1 to 9, 0 | 2 to 10, 11 | Left and right Ctrl | 29, 3613 |
| Q to P | 16 to 25 | Left and right Alt | 56, 3640 |
| A to L | 30 to 38 | Left and right Shift | 42, 54 |
| Z to M | 44 to 50 | F1 to F10, F11, F12 | 59 to 68, 87, 88 |

Letters count along the rows of a US keyboard. On Windows a code means the key with that letter on it, and elsewhere
the key in that place. With \`keyCode\` 0, the status shows the code of the first key pressed after the start.`,
  ...ON_DESKTOP,
  inputs: { keyCode: integer("Replaces keyCode") },
  listeners: {
    enable: "Reports the key again, and blocks it if block is set",
    disable: "Neither reports nor blocks the key",
    block: "Keeps the key from other programs",
    unblock: "Lets other programs have the key",
  },
  triggers: { keyPressed: "The key has gone down", keyReleased: "The key has come up" },
  properties: {
    keyCode: whole(0, "The key: 57 is Space and 28 is Enter"),
    block: flag(false, "Whether the key is kept from other programs"),
  },
  create(context) {
    const { properties, raise, status, log, isConnected } = context;
    let enabled = true;
    let held: number | undefined;
    const wanted = (): number | undefined => keyWith("model", properties.keyCode)?.linux;
    const capture = new CaptureLink(context, {
      forget: () => held = undefined,
      swallowing: () => ({ keys: enabled && properties.block && wanted() ? [wanted()!] : [], mouse: false }),
      receive(event): void {
        if (event.kind !== "key") return;
        if (event.down && properties.keyCode === 0 && !isConnected("keyCode")) identify(event.code);
        if (event.down && event.code === wanted() && held === undefined) {
          held = event.code;
          if (enabled) raise.keyPressed();
        } else if (!event.down && event.code === held) {
          held = undefined;
          if (enabled) raise.keyReleased();
        }
      },
    });
    let identified = false;

    /** Only the first key, because the status is logged and must not collect what someone types. */
    function identify(code: number): void {
      if (identified) return;
      identified = true;
      const key = keyWith("linux", code);
      status.warning(key ? `keyCode is 0. The key just pressed is ${key.model}.` : "The key just pressed has no code.");
    }

    function update(): Promise<void> {
      if (properties.keyCode !== 0 && !wanted()) log.warn(`No key has the code ${properties.keyCode}. Space is 57.`);
      return capture.update();
    }

    return {
      ...capture.handlers,
      async start(): Promise<void> {
        [enabled, identified] = [true, false];
        await capture.handlers.start();
        await update();
      },
      changed: update,
      inputs: { keyCode: (code) => (properties.keyCode = code, update()) },
      listeners: {
        enable: () => (enabled = true, capture.update()),
        disable: () => (enabled = false, capture.update()),
        block: () => (properties.block = true, capture.update()),
        unblock: () => (properties.block = false, capture.update()),
      },
    };
  },
});
