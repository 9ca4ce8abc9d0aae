import { CaptureLink } from "../../drivers/desktop/capture_link.ts";
import type { Button } from "../../drivers/desktop/driver.ts";
import type { Point } from "../../drivers/desktop/geometry.ts";
import type { DesktopAction } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { POINTER_UNSEEN } from "../../drivers/desktop/pointer_watch.ts";
import { definePlugin, flag, integer } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.MouseCapture",
  category: "Standard Input Devices",
  summary: "Reports the moves, buttons and wheel of a real mouse, trackball or switch interface.",
  details: `While the mouse is blocked, the pointer stays where it is and the outputs are steps. Otherwise they are the
pointer's position. What a model on this host does with the pointer is neither reported nor blocked.`,
  ...ON_DESKTOP,
  outputs: {
    mouseX: integer("The horizontal position, or the step while blocked"),
    mouseY: integer("The vertical position, or the step while blocked"),
  },
  listeners: {
    blockEvents: "Keeps the mouse from other programs",
    forwardEvents: "Lets other programs have the mouse",
    toggleBlock: "Switches blocking on or off",
    pollMousePosition: "Sends the pointer's position",
  },
  triggers: {
    leftButtonPressed: "The left button has gone down",
    leftButtonReleased: "The left button has come up",
    rightButtonPressed: "The right button has gone down",
    rightButtonReleased: "The right button has come up",
    middleButtonPressed: "The middle button has gone down",
    middleButtonReleased: "The middle button has come up",
    wheelUp: "The wheel has turned a notch away from the hand",
    wheelDown: "The wheel has turned a notch towards the hand",
  },
  properties: { blockEvents: flag(true, "Whether the mouse is kept from other programs") },
  create(context) {
    const { properties, send, raise, status } = context;
    const held = new Set<Button>();
    /** The fractions of a pixel that the steps so far have left over. */
    let rest: Point = { x: 0, y: 0 };

    function report({ x, y }: Point): void {
      send.mouseX(x);
      send.mouseY(y);
    }

    const sendPosition: DesktopAction = async (desktop, cancelled) => {
      if (!desktop.driver.seesPointer) return status.warning(POINTER_UNSEEN);
      const pointer = await desktop.pointer();
      if (!cancelled.aborted) report(pointer);
    };

    function poll(): void {
      if (capture.link.lastWaiting !== sendPosition) capture.link.act(sendPosition);
    }

    const capture: CaptureLink = new CaptureLink(context, {
      swallowing: () => ({ keys: [], mouse: properties.blockEvents }),
      forget: () => held.clear(),
      receive(event): void {
        if (event.kind === "move" && !properties.blockEvents) poll();
        else if (event.kind === "step" && properties.blockEvents) {
          const sum = { x: rest.x + event.x, y: rest.y + event.y };
          rest = { x: sum.x % 1, y: sum.y % 1 };
          report(sum);
        } else if (event.kind === "wheel") raise[event.direction < 0 ? "wheelUp" : "wheelDown"]();
        else if (event.kind === "button" && event.down !== held.has(event.button)) {
          if (event.down) held.add(event.button);
          else held.delete(event.button);
          raise[`${event.button}${event.down ? "Pressed" : "Released"}`]();
        }
      },
    });

    function block(on: boolean): Promise<void> {
      properties.blockEvents = on;
      return capture.update();
    }

    return {
      ...capture.handlers,
      listeners: {
        blockEvents: () => block(true),
        forwardEvents: () => block(false),
        toggleBlock: () => block(!properties.blockEvents),
        pollMousePosition: poll,
      },
    };
  },
});
