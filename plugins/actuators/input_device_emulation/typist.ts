import { keySteps } from "../../drivers/desktop/key_strings.ts";
import { DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { typeSteps } from "../../drivers/desktop/typing.ts";
import { definePlugin, string } from "../../sdk/mod.ts";

/** Browsers put a page's title in their window's. */
const DESKTOP_PAGE = "Ablemesh desktop";
const WAIT_MS = 1000;

export default definePlugin({
  id: "ablemesh.Typist",
  category: "Input Device Emulation",
  summary: "Types what an on-screen keyboard sends, into the program that the person is working in.",
  details: "It takes the same key strings as Keyboard. A click or a touch on an on-screen key gives the browser the " +
    "focus. On X11, Typist then hands it back to the window used before, and types nothing if there is none. On other " +
    "desktops, work the keyboard by scanning or dwell, which leave the focus alone. Each OSKA component has a Typist " +
    "of its own.",
  ...ON_DESKTOP,
  acts: true,
  inputs: { keys: string("Keys to type at once") },
  create(context) {
    const { clock, log, status } = context;
    const link = new DesktopLink(context);
    const type = (keys: string): void =>
      link.act(async (desktop, cancelled) => {
        if (await desktop.driver.leaveWindow?.(DESKTOP_PAGE) === false) {
          return status.warning("There is no program to type into. Open one beside the desktop page.");
        }
        status.ok();
        await typeSteps(desktop, keySteps(keys), { cancelled, log, wait: () => clock.sleep(WAIT_MS) });
      });
    let paused = false;
    return {
      inputs: { keys: type },
      start() {
        paused = false;
        context.stream("keys").onMessage((bytes) => paused || type(new TextDecoder().decode(bytes)));
        return link.open();
      },
      pause: () => paused = true,
      resume: () => paused = false,
      release: () => link.release(),
    };
  },
});
