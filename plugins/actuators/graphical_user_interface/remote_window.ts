import type { Desktop } from "../../drivers/desktop/desktop.ts";
import type { ProgramWindow } from "../../drivers/desktop/driver.ts";
import { type DesktopAction, DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { choice, definePlugin, flag, integer, messageOf, quoted, string, text, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.RemoteWindow",
  category: "Graphical User Interface",
  summary: "Moves, minimizes and raises the window of another program.",
  details: `It takes the topmost window whose title matches, in the same letter case. The edges and the middle are those
of the primary monitor, and \`xPos\` and \`yPos\` are added to them. It cannot work under Wayland or on a Mac, and says so.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: { name: string("Replaces windowName"), XPos: integer("Replaces xPos"), YPos: integer("Replaces yPos") },
  listeners: {
    MoveToTop: "Moves it to the top edge",
    MoveToBottom: "Moves it to the bottom edge",
    MoveToLeft: "Moves it to the left edge",
    MoveToRight: "Moves it to the right edge",
    MoveToCenter: "Moves it to the middle",
    Minimize: "Minimizes it",
    Restore: "Shows it again",
    bringToFront: "Puts it in front of the others, and gives it the focus",
    moveNow: "Moves its top left corner to xPos and yPos",
  },
  properties: {
    windowName: text("Notepad", "The window's title, or a part of it"),
    mode: choice(
      ["exact match", "window title contains text"],
      "window title contains text",
      "How titles are compared",
    ),
    xPos: whole(0, "The horizontal position or offset, in pixels"),
    yPos: whole(0, "The vertical position or offset, in pixels"),
    autoSetPosition: flag(false, "Whether each value at an input moves the window"),
  },
  create(context) {
    const { properties, status } = context;
    const link = new DesktopLink(context);
    let following: DesktopAction | undefined;

    /** The name is the one at the time of asking, because a model may go on to name another window at once. */
    function withWindow(work: (window: ProgramWindow, desktop: Desktop) => unknown): DesktopAction {
      const { windowName: name, mode } = properties;
      const matches = ({ title }: ProgramWindow): boolean =>
        name !== "" && (mode === "exact match" ? title === name : title.includes(name));
      return async (desktop, cancelled) => {
        try {
          const window = (await desktop.driver.windows()).find(matches);
          if (cancelled.aborted) return;
          if (!window) return status.warning(`No window is called ${quoted(name)}. Open it, or change windowName.`);
          await work(window, desktop);
          status.ok();
        } catch (error) {
          if (!cancelled.aborted) status.warning(messageOf(error));
        }
      };
    }

    /** `across` and `down` are parts of the room that the monitor leaves. Without one, it stays where it is. */
    const moveTo = (across?: number, down?: number) => (): void => {
      const { xPos, yPos } = properties;
      link.act(withWindow(async (window, { driver }) => {
        const [now, [screen = now]] = await Promise.all([window.bounds(), driver.monitors()]);
        await window.moveTo({
          x: xPos + (across === undefined ? now.x : screen.x + Math.trunc(across * (screen.width - now.width))),
          y: yPos + (down === undefined ? now.y : screen.y + Math.trunc(down * (screen.height - now.height))),
        });
      }));
    };
    const raiseWindow = (): void => link.act(withWindow((window) => window.raise()));

    /** One move that waits takes the latest position, so the window does not lag behind a fast sensor. */
    function follow(isAnotherWindow = false): void {
      if (!properties.autoSetPosition || (!isAnotherWindow && following && link.lastWaiting === following)) return;
      link.act(following = withWindow((window) => window.moveTo({ x: properties.xPos, y: properties.yPos })));
    }

    return {
      start: () => link.open(),
      release: () => link.release(),
      inputs: {
        name: (name) => (properties.windowName = name, follow(true)),
        XPos: (x) => (properties.xPos = x, follow()),
        YPos: (y) => (properties.yPos = y, follow()),
      },
      listeners: {
        MoveToTop: moveTo(undefined, 0),
        MoveToBottom: moveTo(undefined, 1),
        MoveToLeft: moveTo(0),
        MoveToRight: moveTo(1),
        MoveToCenter: moveTo(0.5, 0.5),
        Minimize: () => link.act(withWindow((window) => window.minimize())),
        Restore: raiseWindow,
        bringToFront: raiseWindow,
        moveNow(): void {
          const corner = { x: properties.xPos, y: properties.yPos };
          link.act(withWindow((window) => window.moveTo(corner)));
        },
      },
    };
  },
});
