import type { Capability } from "../../models/plugin_description.ts";
import { findProgram } from "../../plugins/drivers/programs.ts";
import type { Host } from "../../plugins/sdk/context.ts";

/** What this machine can offer. A device may be plugged in later, so serial, HID and sound count without one. */
export function detectOffers(host: Pick<Host, "setting">): Capability[] {
  const { os, arch } = Deno.build;
  const display = host.setting("display") ?? Deno.env.get("DISPLAY") ?? Deno.env.get("WAYLAND_DISPLAY");
  const offered: Record<Capability, unknown> = {
    desktop: os !== "linux" || display || host.setting("desktopDriver"),
    camera: host.setting("camera") ?? findProgram("ffmpeg"),
    // onnxruntime has no binary for Intel Macs.
    vision: !(os === "darwin" && arch === "x86_64"),
    serial: true,
    hid: true,
    audio: true,
    network: true,
  };
  return (Object.keys(offered) as Capability[]).filter((capability) => offered[capability]);
}
