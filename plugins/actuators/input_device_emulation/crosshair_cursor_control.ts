import { clamp } from "../../../models/numbers.ts";
import { Cursor, Glide } from "../../drivers/desktop/cursor.ts";
import type { Drawing } from "../../drivers/desktop/drawing.ts";
import { boundsOf, type Point } from "../../drivers/desktop/geometry.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { Sign } from "../../drivers/desktop/sign.ts";
import { definePlugin, double, flag, integer, whole } from "../../sdk/mod.ts";

type Axis = "x" | "y";
const AXES = ["x", "y"] as const;
const [GREY, RED, GREEN] = [0x808080, 0xe00000, 0x00c000];
const [MOVING_MS, FLASH_MS, WIDEST] = [50, 150, 200];

/** A line along the axis that crosses the whole desktop from anywhere, with a gap for the target. */
function line(axis: Axis, reach: number, thickness: number, colour: number): Drawing {
  const half = Math.floor(thickness / 2), gap = Math.max(half, 4);
  const rects = [-gap - reach, gap].map((from) =>
    axis === "x"
      ? { x: from, y: -half, width: reach, height: thickness }
      : { x: -half, y: from, width: thickness, height: reach }
  );
  return [{ colour, rects }];
}

export default definePlugin({
  id: "asterics.CrosshairCursorControl",
  category: "Input Device Emulation",
  summary: "Steers a crosshair over the screen with one to four switches, and asks for a click when it rests.",
  details: `Connect \`outX\` and \`outY\` to a Mouse that takes positions, and \`clickEvent\` to its \`leftClick\`. The
crosshair starts at the pointer. It moves from a \`startMove\` event to the matching \`stopMove\`, ever faster.

A pause, a lost sensor or switching it off ends the movement, and no click follows. A Mac does not show the lines.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: {
    x: double("The horizontal step or position"),
    y: double("The vertical step or position"),
    accelerationH: integer("Replaces accelerationH"),
    accelerationV: integer("Replaces accelerationV"),
  },
  outputs: { outX: double("The crosshair's horizontal position"), outY: double("The crosshair's vertical position") },
  listeners: {
    enablePlugin: "Switches it on",
    disablePlugin: "Switches it off",
    startMoveLeft: "Begins to move left",
    startMoveRight: "Begins to move right",
    startMoveUp: "Begins to move up",
    startMoveDown: "Begins to move down",
    stopMoveLeft: "Stops moving left",
    stopMoveRight: "Stops moving right",
    stopMoveUp: "Stops moving up",
    stopMoveDown: "Stops moving down",
    stopMoveAll: "Stops moving",
    moveToLastStable: "Goes back to where it last stood still",
    highlightXAxis: "Colours the horizontal line alone, and turns autoColorAxis off",
    highlightYAxis: "Colours the vertical line alone, and turns autoColorAxis off",
    toggleAxisHighlight: "Colours the other line, and turns autoColorAxis off",
    click: "Asks for a click now",
  },
  triggers: { clickEvent: "A click is due" },
  properties: {
    enabled: flag(true, "Whether it moves and asks for clicks"),
    absoluteValues: flag(false, "Whether x and y are positions, not steps"),
    autoColorAxis: flag(true, "Whether a line is red while it moves"),
    highlightClick: flag(true, "Whether the lines flash green at a click"),
    wrapAround: flag(false, "Whether it comes back at the other side after leaving the screen"),
    taskbarOffset: flag(true, "Has no effect: clicks pass through the lines, so they do not cover the taskbar"),
    clickEventTime: whole(1000, "How long it must rest for a click, in milliseconds. 0 means never"),
    lineWidth: whole(10, "The thickness of the lines, in pixels"),
    baseVelocity: whole(10, "The speed at first, in pixels a second"),
    accelerationH: whole(100, "How much the horizontal speed grows each second"),
    accelerationV: whole(100, "How much the vertical speed grows each second"),
    maxVelocity: whole(100, "The highest speed, in pixels a second"),
  },
  create(context) {
    const { properties, send, raise, clock } = context;
    const glideWith = (acceleration: "accelerationH" | "accelerationV"): Glide =>
      new Glide(clock, () => ({
        base: properties.baseVelocity,
        acceleration: properties[acceleration],
        max: properties.maxVelocity,
      }));
    const glides = { x: glideWith("accelerationH"), y: glideWith("accelerationV") };
    const signs = { x: new Sign(context, "The crosshair"), y: new Sign(context, "The crosshair") };
    const cursor = new Cursor(context, {
      properties,
      glides: Object.values(glides),
      signs: Object.values(signs),
      tick(): void {
        if (glides.x.direction !== 0 || glides.y.direction !== 0) {
          cursor.stir();
          go({ x: cursor.position.x + glides.x.advance(), y: cursor.position.y + glides.y.advance() });
        }
        draw();
      },
      click(): void {
        // A real mouse may have moved the pointer meanwhile.
        go(cursor.position);
        click();
      },
    });
    let stable: Partial<Point> = {};
    let chosen: Axis = "y";
    let flashUntil = 0;

    function draw(): void {
      if (!cursor.desktop) return;
      const { width, height } = boundsOf(cursor.desktop.monitors);
      for (const axis of AXES) {
        // It is the vertical line that a horizontal movement shifts.
        const marked = properties.autoColorAxis ? glides[axis === "x" ? "y" : "x"].idle < MOVING_MS : axis === chosen;
        const colour = clock.now() < flashUntil ? GREEN : marked && properties.enabled ? RED : GREY;
        const look = [axis, axis === "x" ? width : height, clamp(properties.lineWidth, 1, WIDEST), colour] as const;
        signs[axis].showAs(look.join(), () => line(...look), cursor.position);
      }
    }

    function go(point: Point): void {
      cursor.moveTo(point);
      const { x, y } = cursor.position;
      send.outX(Math.round(x));
      send.outY(Math.round(y));
    }

    function click(): void {
      if (properties.highlightClick) flashUntil = clock.now() + FLASH_MS;
      raise.clickEvent();
    }

    const take = (axis: Axis) => (value: number): void => {
      if (!cursor.isLive || !Number.isFinite(value)) return;
      const { position } = cursor;
      if (value === 0 && !properties.absoluteValues) {
        stable[axis] = position[axis];
        return glides[axis].slowDown();
      }
      const step = glides[axis].stretch(value);
      cursor.stir();
      go({ ...position, [axis]: properties.absoluteValues ? value : position[axis] + step });
    };
    const start = (axis: Axis, direction: 1 | -1) => (): unknown => cursor.isLive && glides[axis].start(direction);
    function stop(axis: Axis, direction?: 1 | -1): void {
      glides[axis].stop(direction);
      stable[axis] = cursor.position[axis];
    }
    // Changing the line counts as activity, so that one switch has time for its second movement.
    function choose(axis: Axis): void {
      [chosen, properties.autoColorAxis] = [axis, false];
      cursor.stir();
    }

    return {
      ...cursor.handlers,
      start(): Promise<void> {
        [stable, chosen] = [{}, "y"];
        return cursor.handlers.start();
      },
      inputs: {
        x: take("x"),
        y: take("y"),
        accelerationH: (value) => properties.accelerationH = value,
        accelerationV: (value) => properties.accelerationV = value,
      },
      listeners: {
        enablePlugin(): void {
          cursor.cancelClick();
          cursor.enable(true);
        },
        disablePlugin: () => cursor.enable(false),
        startMoveLeft: start("x", -1),
        startMoveRight: start("x", 1),
        startMoveUp: start("y", -1),
        startMoveDown: start("y", 1),
        stopMoveLeft: () => stop("x", -1),
        stopMoveRight: () => stop("x", 1),
        stopMoveUp: () => stop("y", -1),
        stopMoveDown: () => stop("y", 1),
        stopMoveAll: () => AXES.forEach((axis) => stop(axis)),
        moveToLastStable: () => cursor.desktop && go({ ...cursor.position, ...stable }),
        highlightXAxis: () => choose("x"),
        highlightYAxis: () => choose("y"),
        toggleAxisHighlight: () => choose(chosen === "x" ? "y" : "x"),
        // The original would click once more after clickEventTime.
        click(): void {
          if (!cursor.isLive) return;
          cursor.cancelClick();
          click();
        },
      },
    };
  },
});
