import { clamp } from "../../../models/numbers.ts";
import { FEATURE, HID_ACTUATOR } from "../../drivers/cim/hid_actuator.ts";
import { CimLink, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { Pacer } from "../../drivers/pacer.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, integer, numbered, whole } from "../../sdk/mod.ts";

const AT_REST = { buttons: 0, hat: 8, x: 128, y: 128, z: 128, r: 128 };
const BUTTONS = "Square Cross Circle Triangle L1 R1 L2 R2 Select Start L3 R3 PS".split(" ");
/** The bits of the buttons whose pressure the report also gives, in its order. */
const PRESSURE_BITS = [3, 2, 1, 0, 4, 5, 6, 7];
const SHORTEST_GAP_MS = 33;
/** The plug passes on a report every 10 ms, and drops what overflows: that could be a release. */
const MAX_BURST = 4;

export default definePlugin({
  id: "asterics.RemoteJoystick",
  category: "Input Device Emulation",
  summary: "Is a game pad to a PlayStation 3 or another computer, through the HID actuator.",
  details: "The sticks go back to the middle and all buttons are released when the model pauses or stops.",
  ...ON_CIM,
  acts: true,
  inputs: {
    joystickX: integer("The left stick, from 0 (left) to 255"),
    joystickY: integer("The left stick, from 0 (up) to 255"),
    joystickZ: integer("The right stick, from 0 (left) to 255"),
    joystickR: integer("The right stick, from 0 (up) to 255"),
    joystickPov: integer("The direction pad: 0 is up, and on clockwise to 7. Any other value is none"),
  },
  listeners: {
    ...numbered("pressButton", 1, 13, (n) => `Holds ${BUTTONS[n - 1]} down`),
    ...numbered("releaseButton", 1, 13, (n) => `Lets go of ${BUTTONS[n - 1]}`),
    reset: "Centres the sticks and lets go of all buttons",
  },
  properties: {
    refreshInterval: whole(0, "The shortest time between stick updates, in milliseconds. At least 33 is used", {
      whenMissing: 50,
    }),
    uniqueID,
  },
  create(context) {
    const { clock, properties } = context;
    let pad = { ...AT_REST };
    let burst = { since: -Infinity, count: 0 };
    const link = new CimLink(context, { ...HID_ACTUATOR, reset: centre, release: centre });
    const pacer = new Pacer(clock, () => Math.max(SHORTEST_GAP_MS, properties.refreshInterval), report);

    function report(): void {
      const { buttons, hat, x, y, z, r } = pad;
      const pressures = PRESSURE_BITS.map((bit) => buttons >> bit & 1 ? 255 : 0);
      link.write(FEATURE.joystick, [...words(buttons), hat, x, y, z, r, 0, 0, 0, 0, ...pressures]);
    }

    function centre(): void {
      pad = { ...AT_REST };
      pacer.cancel();
      report();
    }

    function move(part: keyof typeof pad, value: number): void {
      if (!link.accepts()) return;
      pad[part] = value;
      pacer.request();
    }

    function press(buttons: number): void {
      if (buttons === pad.buttons) return;
      move("buttons", buttons);
      if (clock.now() - burst.since > SHORTEST_GAP_MS) burst = { since: clock.now(), count: 0 };
      if (++burst.count <= MAX_BURST) pacer.flush();
    }

    const stick = (axis: keyof typeof pad) => (value: number): void => move(axis, clamp(value, 0, 255));
    return {
      ...link.handlers,
      inputs: {
        joystickX: stick("x"),
        joystickY: stick("y"),
        joystickZ: stick("z"),
        joystickR: stick("r"),
        joystickPov: (value) => move("hat", value >= 0 && value < 8 ? value : AT_REST.hat),
      },
      listeners: {
        ...numbered("pressButton", 1, 13, (n) => () => press(pad.buttons | 1 << n - 1)),
        ...numbered("releaseButton", 1, 13, (n) => () => press(pad.buttons & ~(1 << n - 1))),
        reset: centre,
      },
    };
  },
});
