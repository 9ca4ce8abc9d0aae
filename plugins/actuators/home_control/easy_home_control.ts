import { type HidLink, keepHidDevice } from "../../drivers/hid/mod.ts";
import { ON_HID } from "../../drivers/hid/placement.ts";
import { definePlugin, numbered, type numbers, quoted, text, whole } from "../../sdk/mod.ts";

type Socket = ReturnType<typeof numbers<1, 15>>[number];

/** Pulse lengths, in the stick's unit of 10 µs. */
const [SHORT, LONG, GAP] = [32, 96, 970];
const [BITS, REPEATS] = [24, 18];

/** The reports that load one radio telegram into the stick and send it. */
function telegram(address: number, on: boolean): Uint8Array[] {
  return [
    [0x06, 0x01],
    [0x01, 0, SHORT, GAP >> 8, GAP & 0xff],
    [0x02, 0, SHORT, LONG, LONG, SHORT, BITS, REPEATS],
    [0x03, address >> 8, address & 0xff, on ? 0x15 : 0x14],
    [0x04],
    [0x05],
  ].map((bytes) => Uint8Array.of(0x01, ...bytes, ...Array(8 - bytes.length).fill(0)));
}

export default definePlugin({
  id: "asterics.EasyHomeControl",
  category: "Home Control",
  summary: "Switches radio mains sockets through the Home Easy HE853 USB stick.",
  details: "To teach a socket its number, put it into learning mode and switch that number on.",
  ...ON_HID,
  acts: true,
  listeners: {
    ...numbered("onDevice", 1, 15, (n) => `Switches socket ${n} on`),
    ...numbered("offDevice", 1, 15, (n) => `Switches socket ${n} off`),
  },
  properties: {
    ...numbered("nameDevice", 1, 15, (n) => text(String(n), `What socket ${n} is called in the log`)),
    ...numbered("numberDevice", 1, 15, (n) => whole(n, `The radio address of socket ${n}`, { min: 0, max: 65535 })),
  },
  create(context) {
    const { properties, log } = context;
    let link: HidLink | undefined;
    const turn = (n: Socket, on: boolean) => (): void => {
      if (telegram(properties[`numberDevice${n}`], on).every((report) => link?.write(report))) return;
      log.warn(`Socket ${quoted(properties[`nameDevice${n}`])} was not switched, as the stick is not plugged in.`);
    };
    return {
      start(): void {
        link = keepHidDevice(context, {
          device: "Home Easy stick",
          matches: ({ vendorId, productId }) => vendorId === 0x04d9 && productId === 0x1357,
        });
      },
      // A socket that is on is not being held.
      release(): void {},
      stop: () => link?.close(),
      listeners: {
        ...numbered("onDevice", 1, 15, (n) => turn(n, true)),
        ...numbered("offDevice", 1, 15, (n) => turn(n, false)),
      },
    };
  },
});
