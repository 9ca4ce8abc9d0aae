import { clamp } from "../../../models/numbers.ts";
import { FEATURE, HID_ACTUATOR } from "../../drivers/cim/hid_actuator.ts";
import { CimLink, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { Pacer } from "../../drivers/pacer.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, double, flag, type Services, string, whole } from "../../sdk/mod.ts";
import { type ClickType, mouseCommand, NEXT_CLICK_LISTENERS, nextClickHandlers } from "./mouse_commands.ts";

const BUTTON = { left: 1, right: 2, middle: 4 };
const MOVE_EVERY_MS = 25;
const TABLET_SIZE = 2048;
/** A step that takes the pointer into the top left corner of any screen. */
const INTO_CORNER = -5000;

const shared = {
  category: "Input Device Emulation",
  details: "The `action` input takes the same `@MOUSE:` strings as Mouse. A drag ends when the model pauses or stops.",
  ...ON_CIM,
  acts: true,
  inputs: {
    mouseX: double("The horizontal position or step"),
    mouseY: double("The vertical position or step"),
    action: string("A command that starts with @MOUSE:"),
  },
};
const listeners = {
  leftClick: "Clicks the left button, or makes the click that was chosen for next",
  middleClick: "Clicks the middle button",
  rightClick: "Clicks the right button",
  doubleClick: "Clicks the left button twice",
  dragPress: "Holds the left button down",
  dragRelease: "Lets go of the left button",
  wheelUp: "Turns the wheel one notch up",
  wheelDown: "Turns the wheel one notch down",
  ...NEXT_CLICK_LISTENERS,
  center: "Puts the pointer in the middle",
};
const absolutePosition = flag(true, "Whether the inputs are positions, not steps", { whenMissing: false });

/** How the inputs become reports. Axis 0 is x. */
interface Motion {
  take(axis: 0 | 1, value: number): void;
  report(link: CimLink): void;
  centre(link: CimLink): void;
  /** The plug has appeared, for the first time in this run or again. */
  reset?(link: CimLink, first: boolean): void;
}

function pointer(context: Services & { properties: object }, motion: Motion) {
  let on = true;
  let dragging = false;
  let first = true;
  let nextClick: ClickType = "left";
  const pacer = new Pacer(context.clock, () => MOVE_EVERY_MS, () => motion.report(link));
  const link = new CimLink(context, {
    ...HID_ACTUATOR,
    reset(): void {
      pacer.cancel();
      dragging = false;
      link.write(FEATURE.buttons, [0]);
      motion.reset?.(link, first);
      first = false;
    },
    release(): void {
      pacer.cancel();
      clicks.release();
    },
  });

  /** A move that is waiting goes first, so that the click lands where it was meant to. */
  function act(feature: number, ...states: number[]): void {
    if (!on || !link.accepts()) return;
    pacer.flush();
    for (const state of states) link.write(feature, [state]);
    if (feature === FEATURE.buttons) dragging = states.at(-1) !== 0;
  }

  const clicks: Record<ClickType, () => void> = {
    left: () => act(FEATURE.buttons, BUTTON.left, 0),
    right: () => act(FEATURE.buttons, BUTTON.right, 0),
    middle: () => act(FEATURE.buttons, BUTTON.middle, 0),
    double: () => act(FEATURE.buttons, BUTTON.left, 0, BUTTON.left, 0),
    drag: () => act(FEATURE.buttons, BUTTON.left),
    release: () => dragging && link.isUp && act(FEATURE.buttons, 0),
  };

  function enable(wanted: boolean): void {
    if (!wanted) clicks.release();
    on = wanted;
  }

  function move(...values: (number | undefined)[]): void {
    if (!on || values.every((value) => !Number.isFinite(value))) return;
    for (const axis of [0, 1] as const) if (Number.isFinite(values[axis])) motion.take(axis, values[axis]!);
    if (link.accepts()) pacer.request();
  }

  function command(text: string): void {
    const asked = mouseCommand(text, on, context.log);
    nextClick = asked.nextClick ?? nextClick;
    enable(asked.on ?? on);
  }

  return {
    ...link.handlers,
    start(): Promise<void> {
      [nextClick, first] = ["left", true];
      return link.handlers.start();
    },
    inputs: { mouseX: (x: number) => move(x), mouseY: (y: number) => move(undefined, y), action: command },
    row({ mouseX, mouseY, action }: { mouseX?: number; mouseY?: number; action?: string }): void {
      command(action ?? "");
      move(mouseX, mouseY);
    },
    listeners: {
      leftClick(): void {
        if (!on) return;
        clicks[nextClick]();
        nextClick = "left";
      },
      middleClick: clicks.middle,
      rightClick: clicks.right,
      doubleClick: clicks.double,
      dragPress: clicks.drag,
      dragRelease: clicks.release,
      wheelUp: () => act(FEATURE.wheel, 1),
      wheelDown: () => act(FEATURE.wheel, -1),
      ...nextClickHandlers((type) => nextClick = type),
      center: () => link.accepts() && motion.centre(link),
      activate: () => enable(true),
      deactivate: () => enable(false),
      toggle: () => enable(!on),
    },
  };
}

export const RemoteMouse = definePlugin({
  id: "asterics.RemoteMouse",
  summary: "Is a mouse to another computer, through the HID actuator.",
  ...shared,
  listeners,
  properties: {
    absolutePosition,
    centerX: whole(300, "How many steps the middle of the screen is from its left edge"),
    centerY: whole(150, "How many steps the middle of the screen is from its top edge"),
    uniqueID,
  },
  create(context) {
    const { properties } = context;
    const last: [number, number] = [0, 0];
    const unsent: [number, number] = [0, 0];
    function centre(link: CimLink): void {
      unsent.fill(0);
      link.write(FEATURE.move, words(INTO_CORNER, INTO_CORNER));
      link.write(FEATURE.move, words(properties.centerX, properties.centerY));
    }
    const handlers = pointer(context, {
      take(axis, value): void {
        unsent[axis] += properties.absolutePosition ? value - last[axis] : value;
        if (properties.absolutePosition) last[axis] = value;
      },
      report(link): void {
        const steps = unsent.map((distance) => Math.trunc(clamp(distance, -32767, 32767)));
        for (const axis of [0, 1] as const) unsent[axis] = unsent[axis] % 1 || 0;
        if (steps.some(Boolean)) link.write(FEATURE.move, words(...steps));
      },
      centre,
      reset: (link, first) => first ? centre(link) : unsent.fill(0),
    });
    const { activate: _on, deactivate: _off, toggle: _toggle, ...listeners } = handlers.listeners;
    return { ...handlers, listeners };
  },
});

export const RemoteTablet = definePlugin({
  id: "asterics.RemoteTablet",
  summary: `Is a graphics tablet to another computer, through the HID actuator: its screen is 0 to ${TABLET_SIZE}.`,
  ...shared,
  listeners: {
    ...listeners,
    activate: "Switches moving and clicking on",
    deactivate: "Switches moving and clicking off",
    toggle: "Switches moving and clicking on or off",
  },
  properties: { absolutePosition, uniqueID },
  create(context) {
    const position: [number, number] = [0, 0];
    const report = (link: CimLink): boolean => link.write(FEATURE.position, words(...position));
    return pointer(context, {
      take(axis, value): void {
        const wanted = context.properties.absolutePosition ? value : position[axis] + value;
        position[axis] = clamp(wanted, 0, TABLET_SIZE);
      },
      report,
      centre(link): void {
        position.fill(TABLET_SIZE / 2);
        report(link);
      },
    });
  },
});

export default [RemoteMouse, RemoteTablet];
