import { type HidLink, keepHidDevice } from "../../drivers/hid/mod.ts";
import { ON_HID } from "../../drivers/hid/placement.ts";
import { NUNCHUK_C, NUNCHUK_Z, WiiRemote } from "../../drivers/hid/wii_remote.ts";
import { Pacer } from "../../drivers/pacer.ts";
import { SilenceWatch } from "../../drivers/silence.ts";
import { definePlugin, double, type Events, integer, numbered, whole } from "../../sdk/mod.ts";

const BUTTONS = Object.entries({
  Up: 0x08,
  Down: 0x04,
  Left: 0x01,
  Right: 0x02,
  A: 0x0800,
  B: 0x0400,
  "1": 0x0200,
  "2": 0x0100,
  Plus: 0x10,
  Minus: 0x1000,
  Home: 0x8000,
  NunchuckC: NUNCHUK_C,
  NunchuckZ: NUNCHUK_Z,
});
const NINTENDO = 0x057e;
/** The first remote, and the one with MotionPlus inside. */
const PRODUCTS = [0x0306, 0x0330];
const BATTERY_EVERY_MS = 30_000;

const triggers: Events = Object.fromEntries(
  BUTTONS.flatMap(([name]) => ["pressed", "released"].map((verb) => [verb + name, `The button ${name} was ${verb}`])),
);

export default definePlugin({
  id: "asterics.WiiMote",
  category: "Standard Input Devices",
  summary: "Reads the buttons, tilt and infrared camera of a Wii Remote, and the stick of its Nunchuk.",
  details: "A button that is already down when the remote appears does not count as a press.",
  ...ON_HID,
  outputs: {
    pitch: double("The tilt forward and back, in degrees"),
    roll: double("The tilt to the side, in degrees"),
    ...numbered("point#X", 1, 2, (n) => double(`Where infrared point ${n} was last seen, from 0 to 1023`)),
    ...numbered("point#Y", 1, 2, (n) => double(`Where infrared point ${n} was last seen, from 0 to 767`)),
    nunX: double("The Nunchuk's stick, from -1024 (left) to 1024"),
    nunY: double("The Nunchuk's stick, from -1024 (down) to 1024"),
    battery: integer("The battery's charge, in percent"),
  },
  triggers,
  properties: { updatePeriod: whole(5, "The shortest time between values, in milliseconds. At least 10 is used") },
  create(context) {
    const { properties, send, raise, clock } = context;
    let link: HidLink | undefined;
    let remote: WiiRemote | undefined;
    let buttons: number | undefined;
    /** The buttons whose press was reported. The one that wakes the remote is not among them. */
    let pressed = 0;
    const silence = new SilenceWatch(context, "the Wii Remote");
    let paused = false;
    const pacer = new Pacer(clock, () => Math.max(10, properties.updatePeriod), () => {
      const { pitch, roll, points, stick, battery } = remote!.state;
      const values = [pitch, roll, ...points.flat(), ...stick, battery];
      [
        send.pitch,
        send.roll,
        send.point1X,
        send.point1Y,
        send.point2X,
        send.point2Y,
        send.nunX,
        send.nunY,
        send.battery,
      ]
        .forEach((out, index) => out(values[index]!));
    });

    function forget(): void {
      pacer.cancel();
      remote?.close();
      silence.expectNothing();
      [remote, buttons, pressed] = [undefined, undefined, 0];
    }

    function onReport(report: Uint8Array): void {
      if (!remote?.receive(report)) return;
      if (silence.heard()) [buttons, pressed] = [undefined, 0];
      const now = remote.state.buttons, changed = (buttons ?? now) ^ now;
      buttons = now;
      if (paused) return;
      pacer.request();
      for (const [name, bit] of BUTTONS) {
        if (!(changed & (now | pressed) & bit)) continue;
        pressed ^= bit;
        raise[`${now & bit ? "pressed" : "released"}${name}`]!();
      }
    }

    return {
      start(): void {
        paused = false;
        clock.every(BATTERY_EVERY_MS, () => remote?.askStatus());
        link = keepHidDevice(context, {
          device: "Wii Remote",
          remedy: "Pair it by Bluetooth, and press a button on it.",
          matches: ({ vendorId, productId }) => vendorId === NINTENDO && PRODUCTS.includes(productId),
          onOpen({ write }): void {
            context.lost(false);
            remote = new WiiRemote(write, clock);
          },
          onReport,
          onDown(): void {
            if (remote) context.lost(true);
            forget();
          },
        });
      },
      pause: () => [paused, pressed] = [true, 0],
      resume: () => paused = false,
      stop(): unknown {
        forget();
        return link?.close();
      },
    };
  },
});
