/** Chooses and opens the driver for this machine's desktop. */
import type { Host } from "../../sdk/context.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { DesktopAddress, InputDriver } from "./driver.ts";

/** The host settings `desktopDriver` and `display` come before what the environment says. */
export function desktopAddress(host: Pick<Host, "setting">): DesktopAddress {
  return {
    driver: host.setting("desktopDriver") ?? "x11",
    display: host.setting("display") ?? Deno.env.get("DISPLAY") ?? "",
  };
}

/** A desktop that cannot be reached is refused, with the cause and the remedy. */
export async function openDriver({ driver, display }: DesktopAddress): Promise<InputDriver> {
  if (driver === "x11") return await (await import("../x11/input.ts")).X11Input.open(display);
  throw new Refusal(`There is no desktop driver ${quoted(driver)}. Set ABLEMESH_DESKTOP_DRIVER to x11.`);
}
