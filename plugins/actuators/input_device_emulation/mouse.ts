import type { Button } from "../../drivers/desktop/driver.ts";
import { type DesktopAction, DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { type Move, PointerSteering } from "../../drivers/desktop/pointer_steering.ts";
import { definePlugin, double, flag, string, whole } from "../../sdk/mod.ts";
import { type ClickType, mouseCommand, NEXT_CLICK_LISTENERS, nextClickHandlers } from "./mouse_commands.ts";

export default definePlugin({
  id: "asterics.Mouse",
  category: "Input Device Emulation",
  summary: "Moves the pointer of this computer and clicks.",
  details: `The \`action\` input takes \`@MOUSE:nextclick,right\` (or \`double\`, \`middle\`, \`drag\`, \`release\`) and
\`@MOUSE:action,enable\` (or \`disable\`, \`toggle\`). It ignores other text.

A real mouse can move the pointer at any time, and relative moves go on from there. A left click ends a drag, and so
does switching the mouse off, or pausing or stopping the model.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: {
    mouseX: double("The horizontal position or step, in pixels"),
    mouseY: double("The vertical position or step, in pixels"),
    action: string("A command that starts with @MOUSE:"),
  },
  outputs: {
    outX: double("The horizontal position after each move"),
    outY: double("The vertical position after each move"),
  },
  listeners: {
    leftClick: "Clicks the left button, or makes the click that was chosen for next",
    middleClick: "Clicks the middle button",
    rightClick: "Clicks the right button",
    doubleClick: "Clicks the left button twice",
    dragPress: "Holds the left button down",
    dragRelease: "Lets go of the left button",
    wheelUp: "Scrolls one notch down the page, so that its content moves up",
    wheelDown: "Scrolls one notch up the page, so that its content moves down",
    ...NEXT_CLICK_LISTENERS,
    center: "Puts the pointer in the middle",
    activate: "Switches moving and clicking on",
    deactivate: "Switches moving and clicking off",
    toggle: "Switches moving and clicking on or off",
    absolutePosition: "Takes the inputs as positions from now on",
    relativePosition: "Takes the inputs as steps from now on",
    moveToLastStable: "Takes the pointer back to where it last rested",
  },
  properties: {
    enableMouse: flag(true, "Whether it moves and clicks", { whenMissing: false }),
    absolutePosition: flag(true, "Whether the inputs are positions, not steps"),
    startCentered: flag(true, "Whether the first move starts from the middle, not from where the pointer is"),
    xMin: whole(0, "How far left the pointer may go"),
    xMax: whole(2000, "How far right the pointer may go. 0 allows all monitors"),
    yMin: whole(0, "How far up the pointer may go"),
    yMax: whole(1024, "How far down the pointer may go. 0 allows all monitors"),
  },
  create(context) {
    const { properties, send, log } = context;
    const link = new DesktopLink(context);
    const steering = new PointerSteering(properties);
    let nextClick: ClickType = "left";
    let pending: { moves: Move[]; action: DesktopAction } | undefined;

    const act = (action: DesktopAction): void => properties.enableMouse ? link.act(action) : undefined;
    const steer = (moves: () => Move[]): DesktopAction => async (desktop, cancelled) => {
      const actual = await desktop.pointer();
      const position = cancelled.aborted ? undefined : steering.move(desktop, actual, moves());
      if (!position) return;
      send.outX(position.x);
      send.outY(position.y);
    };

    /** Moves that arrive while the desktop is busy go out as one, so the pointer never lags behind a fast sensor. */
    function move(x: number | undefined, y: number | undefined): void {
      if (!properties.enableMouse || !link.desktop) return;
      const usable = (value?: number): number | undefined => Number.isFinite(value) ? value : undefined;
      const step = { x: usable(x), y: usable(y), absolute: properties.absolutePosition };
      if (pending && link.lastWaiting === pending.action) return void pending.moves.push(step);
      const moves = [step];
      pending = { moves, action: steer(() => moves) };
      link.act(pending.action);
    }

    const tap = (button: Button): void => act((desktop, cancelled) => desktop.tap([button], cancelled));
    const clicks: Record<ClickType, () => void> = {
      left: () =>
        act((desktop, cancelled) =>
          desktop.isHolding(link) ? desktop.release(link) : desktop.tap(["leftButton"], cancelled)
        ),
      right: () => tap("rightButton"),
      middle: () => tap("middleButton"),
      double(): void {
        clicks.left();
        clicks.left();
      },
      drag: () => act((desktop, cancelled) => desktop.hold(link, ["leftButton"], cancelled)),
      release: () => link.desktop && link.act((desktop) => desktop.release(link)),
    };
    const scroll = (direction: 1 | -1): void =>
      act(async ({ driver }, cancelled) => {
        await driver.settle();
        if (!cancelled.aborted) driver.scroll(direction);
      });

    function enable(on: boolean): void {
      properties.enableMouse = on;
      if (!on) clicks.release();
    }

    function command(text: string): void {
      const asked = mouseCommand(text, properties.enableMouse, log);
      nextClick = asked.nextClick ?? nextClick;
      if (asked.on !== undefined) enable(asked.on);
    }

    return {
      start(): Promise<void> {
        nextClick = "left";
        steering.reset(properties.startCentered);
        return link.open();
      },
      release: () => link.release(),
      changed: () => enable(properties.enableMouse),
      inputs: { mouseX: (x) => move(x, undefined), mouseY: (y) => move(undefined, y), action: command },
      row({ mouseX, mouseY, action }): void {
        if (action !== undefined) command(action);
        if (mouseX !== undefined || mouseY !== undefined) move(mouseX, mouseY);
      },
      listeners: {
        leftClick(): void {
          if (!properties.enableMouse) return;
          clicks[nextClick]();
          nextClick = "left";
        },
        middleClick: clicks.middle,
        rightClick: clicks.right,
        doubleClick: clicks.double,
        dragPress: clicks.drag,
        dragRelease: clicks.release,
        // The original scrolls this way round, and its models are wired to suit.
        wheelUp: () => scroll(1),
        wheelDown: () => scroll(-1),
        ...nextClickHandlers((type) => nextClick = type),
        center(): void {
          link.act(() => steering.reset(true));
          act(steer(() => []));
        },
        activate: () => enable(true),
        deactivate: () => enable(false),
        toggle: () => enable(!properties.enableMouse),
        absolutePosition: () => properties.absolutePosition = true,
        relativePosition: () => properties.absolutePosition = false,
        moveToLastStable: () => act(steer(() => [steering.toLastStable()])),
      },
    };
  },
});
