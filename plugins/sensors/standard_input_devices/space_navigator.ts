import { viewOf } from "../../drivers/bytes.ts";
import { type HidInfo, type HidLink, keepHidDevice } from "../../drivers/hid/mod.ts";
import { ON_HID } from "../../drivers/hid/placement.ts";
import { definePlugin, integer, type Timer, whole } from "../../sdk/mod.ts";

/** Newer models put the rotation into the translation report, after it. */
const REPORT = { translation: 1, rotation: 2, buttons: 3 };
const MULTI_AXIS_CONTROLLER = 0x08;

/** 3Dconnexion's devices were first sold under Logitech's vendor id. Its ordinary mice have another usage. */
function isSpaceMouse({ vendorId, productId, usage = MULTI_AXIS_CONTROLLER }: HidInfo): boolean {
  if (vendorId === 0x046d) return productId >= 0xc621 && productId <= 0xc62b;
  return vendorId === 0x256f && usage === MULTI_AXIS_CONTROLLER;
}

export default definePlugin({
  id: "asterics.SpaceNavigator3DMouse",
  category: "Standard Input Devices",
  summary: "Reads the six axes and the buttons of a 3Dconnexion SpaceNavigator or SpaceMouse.",
  details: "It needs no driver from the maker. Each axis is 0 at rest, and reaches about 350 either way.",
  ...ON_HID,
  outputs: {
    mouseX: integer("The push to the right"),
    mouseY: integer("The pull towards the user"),
    mouseZ: integer("The push down"),
    mouseRx: integer("The tilt about x"),
    mouseRy: integer("The tilt about y"),
    mouseRz: integer("The twist"),
    buttons: integer("A bit for each button that is down, or has been since the last value"),
  },
  properties: { interval: whole(300, "The time between values, in milliseconds") },
  create(context) {
    const { properties, send, clock } = context;
    let link: HidLink | undefined;
    let timer: Timer | undefined;
    let state: { axes: number[]; down: number; seen: number } | undefined;

    function onReport(report: Uint8Array): void {
      const [id] = report;
      if (!state) return;
      if (id === REPORT.buttons) {
        state.down = report.subarray(1, 5).reduceRight((high, byte) => high << 8 | byte, 0);
        state.seen |= state.down;
      } else if (id === REPORT.translation || id === REPORT.rotation) {
        for (let axis = id === REPORT.rotation ? 3 : 0, at = 1; axis < 6 && at + 2 <= report.length; axis++, at += 2) {
          state.axes[axis] = viewOf(report).getInt16(at, true);
        }
      }
    }

    function poll(): void {
      timer?.cancel();
      timer = clock.every(properties.interval, () => {
        if (!state) return;
        const values = [...state.axes, state.seen];
        state.seen = state.down;
        [send.mouseX, send.mouseY, send.mouseZ, send.mouseRx, send.mouseRy, send.mouseRz, send.buttons]
          .forEach((out, index) => out(values[index]!));
      });
    }

    return {
      start(): void {
        state = undefined;
        poll();
        link = keepHidDevice(context, {
          device: "3D mouse",
          matches: isSpaceMouse,
          onOpen(): void {
            state = { axes: Array(6).fill(0), down: 0, seen: 0 };
            context.lost(false);
          },
          onReport,
          onDown(): void {
            if (state) context.lost(true);
            state = undefined;
          },
        });
      },
      // A press during the pause is over and done with.
      resume: () => state && (state.seen = state.down),
      changed: poll,
      stop: () => link?.close(),
    };
  },
});
