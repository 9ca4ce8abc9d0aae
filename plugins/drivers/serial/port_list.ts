/** Which serial ports a host has, and which of them a name in a model means. */
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";

export interface PortInfo {
  /** `/dev/ttyACM0` or `COM3`. */
  path: string;
  /** For a USB device: vendor and product in lower-case hex, as in `2341:0043`. */
  usb?: string;
}

/** The machine's serial ports, found without opening any. */
export async function listPorts(): Promise<PortInfo[]> {
  const ports = Deno.build.os === "linux" ? await linuxPorts() : await packagePorts();
  return ports.sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
}

/** What to offer in a dynamic port property: the host's mapped names, then its ports. */
export async function portChoices(host: Host): Promise<string[]> {
  return [...new Set([...portMap(host).keys(), ...(await listPorts()).map((port) => port.path)])];
}

/** The host setting `serialPorts`, as in `COM3=/dev/ttyUSB0, COM4=2341:0043`. Names are in upper case. */
export function portMap(host: Host): Map<string, string> {
  const entries = (host.setting("serialPorts") ?? "").split(/[,;]/).filter((entry) => entry.trim());
  return new Map(entries.map((entry) => {
    const [, name, target] = /^\s*([^=]*[^=\s])\s*=\s*(.*\S)\s*$/.exec(entry) ?? [];
    if (name && target) return [name.toUpperCase(), target];
    throw new Refusal(
      `ABLEMESH_SERIAL_PORTS on host "${host.name}" has ${quoted(entry.trim())}. Write it as COM3=/dev/ttyUSB0.`,
    );
  }));
}

/**
 * The path to open for a name in a model, or undefined if there is no such port now. A model reaches only serial
 * ports and what the host has mapped, never a disk, a file or somebody's terminal.
 */
export async function findPort(host: Host, name: string): Promise<string | undefined> {
  const mapped = portMap(host).get(name.trim().toUpperCase());
  const [path] = await pathsOf(mapped ?? name.trim());
  return path && (mapped || (await listPorts()).some((port) => port.path === path)) ? path : undefined;
}

/** The present ports that a path, a link to one, a Windows name or a USB id stands for. */
export async function pathsOf(target: string): Promise<string[]> {
  if (Deno.build.os === "windows" || /^[0-9a-f]{4}:[0-9a-f]{4}$/i.test(target)) {
    const wanted = target.toLowerCase();
    const matches = (port: PortInfo): boolean => port.usb === wanted || port.path.toLowerCase() === wanted;
    return (await listPorts()).filter(matches).map((port) => port.path);
  }
  try {
    // The original's serial library names ports without their folder.
    const path = await Deno.realPath(target.includes("/") ? target : `/dev/${target}`);
    return (await Deno.stat(path)).isCharDevice ? [path] : [];
  } catch {
    return [];
  }
}

/** Reads sysfs, because the serialport package needs udevadm, which containers lack. */
async function linuxPorts(): Promise<PortInfo[]> {
  const ports: PortInfo[] = [];
  const read = (path: string): Promise<string> => Deno.readTextFile(path).then((text) => text.trim(), () => "");
  for await (const { name } of Deno.readDir("/dev")) {
    if (!/^(tty(S|ACM|USB|AMA|WCH|CH\d+USB|XRUSB|MFD|O|THS|mxc)|rfcomm)\d+$/.test(name)) continue;
    const folder = `/sys/class/tty/${name}`;
    // The kernel makes ttyS nodes with no chip behind them.
    if (await read(`${folder}/type`) === "0") continue;
    let usb: string | undefined;
    for (const device of [`${folder}/device/..`, `${folder}/device/../..`]) {
      const vendor = await read(`${device}/idVendor`);
      if (vendor) usb ??= `${vendor}:${await read(`${device}/idProduct`)}`;
    }
    ports.push({ path: `/dev/${name}`, usb });
  }
  return ports;
}

async function packagePorts(): Promise<PortInfo[]> {
  const { SerialPort } = await import("serialport");
  return (await SerialPort.list()).flatMap(({ path, vendorId, productId }) => {
    const usb = vendorId && `${vendorId}:${productId}`.toLowerCase();
    // macOS has two nodes for each port. The call-out one does not wait for a carrier.
    const callOut = path.replace(/^\/dev\/tty\./, "/dev/cu.");
    return callOut === path ? [{ path, usb }] : [{ path: callOut, usb }, { path }];
  });
}
