import type { AnyPlugin } from "../../sdk/plugin.ts";

/** For the definition of a plugin that has run only against a simulator of its HID device. */
export const ON_HID: Pick<AnyPlugin, "needs" | "process" | "support" | "note"> = {
  needs: ["hid"],
  process: "hid",
  support: "simulated",
  note: "Speaks the device's HID reports, and has run only against a simulator of them.",
};
