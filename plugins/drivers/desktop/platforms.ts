/** Chooses and opens the driver for this machine's desktop. */
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import type { DesktopAddress, InputDriver } from "./driver.ts";

const DRIVERS: Record<string, (address: DesktopAddress) => Promise<InputDriver>> = {
  x11: async ({ display }) => (await import("../x11/input.ts")).X11Input.open(display),
  wayland: async (address) =>
    (await import("../wayland/input.ts")).WaylandInput.open(
      (await import("../wayland/kernel.ts")).linuxKernel(),
      address,
    ),
  windows: async () =>
    new (await import("../win32/input.ts")).Win32Input((await import("../win32/api.ts")).loadWin32()),
  macos: async () => new (await import("../macos/input.ts")).MacInput((await import("../macos/api.ts")).loadQuartz()),
};

/** The host settings `desktopDriver` and `display` come before what the environment says. */
export function desktopAddress(
  host: Pick<Host, "setting">,
  { os = Deno.build.os, env = (name: string) => Deno.env.get(name) } = {},
): DesktopAddress {
  const display = host.setting("display");
  // XWayland takes injected input too, but only for some programs.
  const onLinux = env("WAYLAND_DISPLAY") || env("XDG_SESSION_TYPE") === "wayland" ? "wayland" : "x11";
  const native = os === "windows" ? "windows" : os === "darwin" ? "macos" : onLinux;
  return {
    driver: host.setting("desktopDriver") ?? (display ? "x11" : native),
    display: display ?? env("DISPLAY") ?? "",
    screenSize: host.setting("screenSize"),
    keyboardLayout: host.setting("keyboardLayout"),
  };
}

/** A desktop that cannot be reached is refused, with the cause and the remedy. */
export async function openDriver(address: DesktopAddress): Promise<InputDriver> {
  const remedy = `Unset ABLEMESH_DESKTOP_DRIVER, or set it to one of ${Object.keys(DRIVERS).join(", ")}.`;
  const name = quoted(address.driver);
  if (!Object.hasOwn(DRIVERS, address.driver)) throw new Refusal(`There is no desktop driver ${name}. ${remedy}`);
  try {
    return await DRIVERS[address.driver]!(address);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`The desktop driver ${name} cannot run here (${messageOf(error).split("\n")[0]}). ${remedy}`);
  }
}
