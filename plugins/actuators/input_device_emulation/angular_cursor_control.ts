import { clamp } from "../../../models/numbers.ts";
import { Cursor, Glide } from "../../drivers/desktop/cursor.ts";
import { convexPolygon, type Drawing } from "../../drivers/desktop/drawing.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { Sign } from "../../drivers/desktop/sign.ts";
import { definePlugin, double, flag, whole } from "../../sdk/mod.ts";

const [GREY, RED] = [0x808080, 0xe00000];
/** The arrow leaves the target in sight. */
const GAP = 10;
const [WIDEST, LONGEST] = [200, 1000];

/** The point that lies so far ahead and to the right, facing `degrees` clockwise from up. */
function towards(degrees: number, ahead: number, right = 0): { x: number; y: number } {
  const [sin, cos] = [Math.sin(degrees * Math.PI / 180), Math.cos(degrees * Math.PI / 180)];
  return { x: ahead * sin + right * cos, y: right * sin - ahead * cos };
}

function arrow(degrees: number, width: number, length: number, colour: number): Drawing {
  return convexPolygon([towards(degrees, length), towards(degrees, GAP, width), towards(degrees, GAP, -width)], colour);
}

export default definePlugin({
  id: "asterics.AngularCursorControl",
  category: "Input Device Emulation",
  summary: "Steers the pointer by turning an arrow and following it, and asks for a click when it rests.",
  details: `Connect \`outX\` and \`outY\` to a Mouse that takes positions, and \`clickEvent\` to its \`leftClick\`. The
arrow starts at the pointer and points up. It turns or moves from a \`start\` event to the matching \`stop\`, ever faster.

A pause, a lost sensor or switching it off ends the movement, and no click follows. A Mac does not show the arrow.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: {
    angle: double("The turn or direction, in degrees clockwise from up"),
    move: double("A step along the arrow, in pixels"),
  },
  outputs: { outX: double("The arrow's horizontal position"), outY: double("The arrow's vertical position") },
  listeners: {
    enablePlugin: "Switches it on",
    disablePlugin: "Switches it off",
    startMoveForward: "Begins to move along the arrow",
    startMoveBackward: "Begins to move against the arrow",
    startAngleLeft: "Begins to turn anticlockwise",
    startAngleRight: "Begins to turn clockwise",
    stopMoveForward: "Stops moving along the arrow",
    stopMoveBackward: "Stops moving against the arrow",
    stopAngleLeft: "Stops turning anticlockwise",
    stopAngleRight: "Stops turning clockwise",
    stopMove: "Stops moving and turning",
  },
  triggers: { clickEvent: "A click is due" },
  properties: {
    enabled: flag(true, "Whether it moves and asks for clicks"),
    absoluteAngle: flag(false, "Whether angle is a direction, not a turn"),
    wrapAround: flag(false, "Whether it comes back at the other side after leaving the screen"),
    clickEventTime: whole(1000, "How long it must rest for a click, in milliseconds. 0 means never"),
    arrowWidth: whole(10, "Half the width of the arrow's base, in pixels"),
    arrowLength: whole(100, "The length of the arrow, in pixels"),
    acceleration: whole(100, "How much the speed grows each second"),
    baseVelocity: whole(30, "The speed at first, in pixels a second"),
    maxVelocity: whole(1000, "The highest speed, in pixels a second"),
    accelerationAngle: whole(30, "How much the speed of turning grows each second"),
    baseVelocityAngle: whole(20, "The speed of turning at first, in degrees a second"),
    maxVelocityAngle: whole(180, "The highest speed of turning, in degrees a second"),
  },
  create(context) {
    const { properties, send, raise, clock } = context;
    const glideWith = (kind: "" | "Angle"): Glide =>
      new Glide(clock, () => ({
        base: properties[`baseVelocity${kind}`],
        acceleration: properties[`acceleration${kind}`],
        max: properties[`maxVelocity${kind}`],
      }));
    const [moving, turning] = [glideWith(""), glideWith("Angle")];
    const sign = new Sign(context, "The arrow");
    const cursor = new Cursor(context, {
      properties,
      glides: [moving, turning],
      signs: [sign],
      tick(): void {
        if (moving.direction !== 0 || turning.direction !== 0) cursor.stir();
        if (moving.direction !== 0) go(moving.advance());
        degrees += turning.advance();
        const { arrowWidth, arrowLength, enabled } = properties;
        const size = [clamp(arrowWidth, 1, WIDEST), clamp(arrowLength, 2 * GAP, LONGEST)] as const;
        const look = [degrees, ...size, enabled ? RED : GREY] as const;
        sign.showAs(look.join(), () => arrow(...look), cursor.position);
      },
      click: () => raise.clickEvent(),
    });
    let degrees = 0;

    function go(distance: number): void {
      const step = towards(degrees, distance);
      cursor.moveTo({ x: cursor.position.x + step.x, y: cursor.position.y + step.y });
      const { x, y } = cursor.position;
      send.outX(x);
      send.outY(y);
    }

    const start = (glide: Glide, direction: 1 | -1) => (): void => {
      if (!cursor.isLive) return;
      glide.start(direction);
      cursor.stir();
    };
    // In the original, the release of a switch that began nothing leads to a click too.
    const stop = (glides: Glide[], direction?: 1 | -1) => (): void => {
      if (glides.some((glide) => glide.direction !== 0)) cursor.stir();
      for (const glide of glides) glide.stop(direction);
    };

    return {
      ...cursor.handlers,
      start(): Promise<void> {
        degrees = 0;
        return cursor.handlers.start();
      },
      inputs: {
        angle(value): void {
          if (!cursor.isLive || !Number.isFinite(value) || (value === 0 && !properties.absoluteAngle)) return;
          degrees = ((properties.absoluteAngle ? 0 : degrees) + value) % 360;
          cursor.stir();
        },
        move(distance): void {
          if (!cursor.isLive || !Number.isFinite(distance) || distance === 0) return;
          cursor.stir();
          go(distance);
        },
      },
      listeners: {
        // The original clicks after this, which spoils a right click or a drag that was just chosen from a Tooltip.
        enablePlugin: () => cursor.enable(true),
        disablePlugin: () => cursor.enable(false),
        startMoveForward: start(moving, 1),
        startMoveBackward: start(moving, -1),
        startAngleLeft: start(turning, -1),
        startAngleRight: start(turning, 1),
        stopMoveForward: stop([moving], 1),
        stopMoveBackward: stop([moving], -1),
        stopAngleLeft: stop([turning], -1),
        stopAngleRight: stop([turning], 1),
        stopMove: stop([moving, turning]),
      },
    };
  },
});
