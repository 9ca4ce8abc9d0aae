/** The machine's HID devices, through node-hid. */
import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { devicesAsync, HIDAsync } from "node-hid";
import type { HidBus, HidDevice, HidInfo } from "./device.ts";

export const nativeBus: HidBus = {
  list: async () => (await devicesAsync()).filter((device) => device.path) as HidInfo[],

  async open(info, events): Promise<HidDevice> {
    const descriptor = Deno.build.os === "linux"
      ? await Deno.readFile(`/sys/class/hidraw/${basename(info.path)}/device/report_descriptor`).catch(() => undefined)
      : undefined;
    // macOS would otherwise take the device away from every other program.
    const device = await HIDAsync.open(info.path, { nonExclusive: true });
    device.on("error", events.onBroken);
    device.on("data", (report: Buffer) => events.onReport(Uint8Array.from(report)));
    // node-hid runs one device's calls in their order.
    return {
      info,
      descriptor,
      write: async (report) => void await device.write(Buffer.from(report)),
      setFeature: async (report) => void await device.sendFeatureReport(Buffer.from(report)),
      close: () => device.close(),
    };
  },
};
