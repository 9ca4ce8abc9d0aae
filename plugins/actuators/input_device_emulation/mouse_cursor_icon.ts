import { DesktopLink } from "../../drivers/desktop/link.ts";
import { type Icon, readIcon } from "../../drivers/desktop/picture_files.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { POINTER_UNSEEN, watchPointer } from "../../drivers/desktop/pointer_watch.ts";
import { Sign } from "../../drivers/desktop/sign.ts";
import { definePlugin, messageOf, numbered, string, text } from "../../sdk/mod.ts";

const TICK_MS = 16;
/** Without a file of this name, it means the system's own pointer. */
const SYSTEM_POINTER = "arrow";

export default definePlugin({
  id: "asterics.MouseCursorIcon",
  category: "Input Device Emulation",
  summary: "Changes the look of the pointer, to show what the next click or move will do.",
  details: `A name stands for the Windows cursor \`data/cursors/NAME.cur\`. No cursors come with Ablemesh. The system's
own pointer is back when the model stops or crashes, and when a cursor cannot be read.`,
  support: "substitute",
  note: "The cursor is drawn over the screen and follows the pointer. X11 hides its own pointer meanwhile, Windows " +
    "and Wayland show both, and a Mac shows only its own.",
  ...ON_DESKTOP,
  inputs: { iconName: string("The name of a cursor to show") },
  listeners: numbered("setIcon", 1, 9, (n) => `Shows cursor ${n}`),
  properties: numbered("icon#name", 1, 9, (n) => text(SYSTEM_POINTER, `The name of cursor ${n}`)),
  create(context) {
    const { properties, files, status } = context;
    const sign = new Sign(context, "The cursor");
    const link = new DesktopLink(context, attach);
    let wanted: string | undefined;
    let icon: Icon | undefined;
    let paused = false;

    async function attach(): Promise<void> {
      const { desktop } = link;
      sign.attach();
      if (!desktop || !icon || paused) return;
      // A sign that cannot follow a real mouse must not be all that there is to see.
      if (desktop.driver.seesPointer) sign.standInForPointer();
      else status.warning(POINTER_UNSEEN);
      await sign.attach(desktop);
    }

    async function show(name: string): Promise<void> {
      if (name === wanted) return;
      wanted = name;
      const { signal } = context, path = `data/cursors/${name}.cur`;
      let next: Icon | undefined, problem: string | undefined;
      try {
        if (name !== SYSTEM_POINTER || await files.stat(path)) next = await readIcon(files, path);
      } catch (error) {
        problem = messageOf(error);
      }
      if (signal.aborted || name !== wanted) return;
      const wasShown = icon !== undefined;
      icon = next;
      if (problem) wanted = undefined;
      if (link.desktop && problem) status.warning(problem);
      else if (link.desktop && !wasShown) status.ok();
      if (wasShown !== (icon !== undefined)) await attach();
    }

    return {
      start(): Promise<void> {
        [wanted, icon, paused] = [undefined, undefined, false];
        watchPointer(context, link, TICK_MS, (pointer) => icon && sign.show(icon.drawing, pointer));
        return link.open();
      },
      stop: () => sign.attach(),
      // Its timer stands still in a pause, and the pointer must not seem to.
      pause: () => (paused = true, attach()),
      resume: () => (paused = false, attach()),
      inputs: { iconName: (name) => show(name.trim()) },
      listeners: numbered("setIcon", 1, 9, (n) => () => show(properties[`icon${n}name`].trim())),
    };
  },
});
