import { countdownRing } from "../../drivers/desktop/drawing.ts";
import { distance, type Point } from "../../drivers/desktop/geometry.ts";
import { DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { POINTER_UNSEEN, watchPointer } from "../../drivers/desktop/pointer_watch.ts";
import { Sign } from "../../drivers/desktop/sign.ts";
import { definePlugin, double, flag, string, whole } from "../../sdk/mod.ts";

const TICK_MS = 30;
/** The ring stays away for this part of the wait, so that it does not flicker behind a moving pointer. */
const UNSHOWN = 0.15;

const CLICKS = {
  left: { trigger: "leftClick", colour: 0x0072b2 },
  right: { trigger: "rightClick", colour: 0xd55e00 },
  double: { trigger: "doubleClick", colour: 0x009e73 },
  middle: { trigger: "middleClick", colour: 0x7a4fbf },
  drag: { trigger: "dragPress", colour: 0xcc3377 },
  drop: { trigger: "dragRelease", colour: 0xcc3377 },
} as const;
type ClickType = keyof typeof CLICKS;

export default definePlugin({
  id: "ablemesh.DwellClicker",
  category: "Input Device Emulation",
  summary: "Asks for a click when the pointer rests, with a countdown drawn around it.",
  details: `Connect each click trigger to the Mouse listener of the same name. Resting gives one click: the next needs a
move first, and so does the first after starting or switching on.

With \`x\` and \`y\` connected to the Mouse's \`outX\` and \`outY\`, it follows only the model's own moves: a real mouse
cancels the countdown and never starts one, and a tracker that has lost its person causes no click. Unconnected, it
follows the pointer whatever moves it, which suits a trackball.

A chosen click type lasts for one click. A drag takes two: one to pick up and one to drop.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: {
    x: double("The pointer's horizontal position"),
    y: double("The pointer's vertical position"),
    dwellTime: double("Replaces dwellTime, for a slider"),
  },
  outputs: {
    progress: double("How far the countdown is, from 0 to 1"),
    nextClick: string("What the next click will be: left, right, double, middle, drag or drop, or else off"),
  },
  listeners: {
    nextClickLeft: "Makes the next click a left click",
    nextClickRight: "Makes the next click a right click",
    nextClickDouble: "Makes the next click a double click",
    nextClickMiddle: "Makes the next click a middle click",
    nextClickDrag: "Makes the next click pick up, and the one after it drop",
    clickNow: "Makes the next click at once, for a switch or a gesture. It works while dwelling is off too",
    cancel: "Ends the countdown and any drag. The next countdown needs a move first",
    activate: "Switches dwelling on",
    deactivate: "Switches dwelling off",
    toggle: "Switches dwelling on or off",
  },
  triggers: {
    leftClick: "A left click is due",
    rightClick: "A right click is due",
    doubleClick: "A double click is due",
    middleClick: "A middle click is due",
    dragPress: "A drag begins",
    dragRelease: "A drag ends",
    clicked: "Follows each click of any type",
  },
  properties: {
    enabled: flag(true, "Whether resting clicks"),
    dwellTime: whole(1000, "How long the pointer must rest, in milliseconds", { min: 100 }),
    radius: whole(20, "How far the pointer may wander and still rest, in pixels", { min: 1 }),
    restTime: whole(500, "How long after a click no countdown starts, in milliseconds", { min: 0 }),
    ringRadius: whole(26, "The size of the countdown, in pixels. 0 hides it", { min: 0, max: 100 }),
  },
  create(context) {
    const { properties, send, raise, clock, status, isConnected } = context;
    const sign = new Sign(context, "The countdown");
    const followsInputs = (): boolean => isConnected("x") || isConnected("y");
    const link = new DesktopLink(context, (desktop) => {
      cancel();
      if (desktop?.driver.seesPointer === false) status.warning(POINTER_UNSEEN);
      return sign.attach(desktop);
    });
    let given: Partial<Point> = {};
    /** Where the present rest began. Leaving its surroundings starts a countdown. */
    let anchor: Point | undefined;
    let countingSince: number | undefined;
    let restingUntil = 0;
    let next: ClickType = "left";
    let progress = 0;
    let paused = false;

    function choose(type: ClickType): void {
      if (next === "drop" && type !== "drop") raise.dragRelease();
      next = type;
      announce();
    }

    function announce(): void {
      send.nextClick(properties.enabled ? next : "off");
    }

    function report(fraction: number): void {
      if (fraction !== progress) send.progress(progress = fraction);
    }

    function stopCounting(): void {
      anchor = countingSince = undefined;
      sign.hide();
      report(0);
    }

    function cancel(): void {
      stopCounting();
      if (next === "drop") choose("left");
    }

    function click(): void {
      const type = next;
      next = type === "drag" ? "drop" : "left";
      restingUntil = clock.now() + properties.restTime;
      const clickedAt = anchor;
      stopCounting();
      anchor = clickedAt;
      raise[CLICKS[type].trigger]();
      raise.clicked();
      announce();
    }

    function see(pointer: Point, foreign: number): void {
      if (followsInputs() && foreign > 0) {
        given = {};
        return stopCounting();
      }
      if (paused || !properties.enabled) return;
      const position = followsInputs() ? { x: given.x ?? 0, y: given.y ?? 0 } : pointer;
      if (followsInputs() && given.x === undefined && given.y === undefined) return;
      const now = clock.now();
      anchor ??= position;
      if (distance(anchor, position) > properties.radius) [anchor, countingSince] = [position, now];
      if (countingSince === undefined) return;
      if (!followsInputs() && context.lostWithin(now - countingSince)) return stopCounting();
      const fraction = Math.max(0, now - Math.max(countingSince, restingUntil)) / properties.dwellTime;
      if (fraction >= 1) {
        anchor = position;
        return click();
      }
      report(fraction);
      if (fraction < UNSHOWN || properties.ringRadius === 0) sign.hide();
      else sign.show(countdownRing(fraction, properties.ringRadius, CLICKS[next].colour), pointer);
    }

    function enable(on: boolean): void {
      properties.enabled = on;
      cancel();
      announce();
    }

    const take = (axis: "x" | "y") => (value: number): void => {
      if (!Number.isFinite(value)) return;
      // The first word of an axis, or the first after a real mouse, says where the pointer is and is not a move.
      if (given[axis] === undefined) anchor = undefined;
      given[axis] = value;
    };

    return {
      start(): Promise<void> {
        [given, next, restingUntil, paused] = [{}, "left", 0, false];
        announce();
        watchPointer(context, link, TICK_MS, see);
        return link.open();
      },
      stop: () => sign.attach(),
      pause: () => paused = true,
      resume: () => paused = false,
      release: cancel,
      changed: (property) => property === "enabled" && enable(properties.enabled),
      inputs: {
        x: take("x"),
        y: take("y"),
        dwellTime(ms): void {
          if (Number.isFinite(ms)) properties.dwellTime = Math.max(100, Math.round(ms));
        },
      },
      listeners: {
        nextClickLeft: () => choose("left"),
        nextClickRight: () => choose("right"),
        nextClickDouble: () => choose("double"),
        nextClickMiddle: () => choose("middle"),
        nextClickDrag: () => choose("drag"),
        clickNow: click,
        cancel,
        activate: () => enable(true),
        deactivate: () => enable(false),
        toggle: () => enable(!properties.enabled),
      },
    };
  },
});
