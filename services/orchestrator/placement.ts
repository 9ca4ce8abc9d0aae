/** Which host a component runs on. */
import type { Capability, PluginDescription } from "../../models/plugin_description.ts";
import type { HostRecord } from "./members.ts";

export type Candidate = Pick<HostRecord, "name" | "offers" | "role"> & { plugins?: { has(type: string): boolean } };

/** The host that a component with a device has run on, and how well that suited it. */
export interface Seat {
  host: string;
  rank: number;
}

export type Placement<Host> = { host: Host; seat?: Seat } | { waiting: string };

/** What belongs to one person or room. Another machine's is no substitute: it may be someone else's keyboard. */
const DEVICES: Capability[] = ["desktop", "camera", "serial", "hid", "audio"];

const REMEDIES: Record<Capability, string> = {
  desktop: "a desktop. Start Ablemesh in a graphical session, or join the user's computer as a host",
  camera: "a camera. Plug one in and install ffmpeg, start with --camera, or join a computer that has one",
  vision: "vision. Join a computer that can run it as a host",
  serial: "serial ports. Join the computer that the device is plugged into as a host",
  hid: "USB devices. Join the computer that the device is plugged into as a host",
  audio: "sound. Join a computer with a speaker or microphone as a host",
  network: "a network. Start a host",
};

/** A pin decides. Otherwise the best host does, but a component with a device leaves its seat only for a better one. */
export function place<Host extends Candidate>(
  plugin: Pick<PluginDescription, "id" | "needs">,
  hosts: Host[],
  { pin, seat }: { pin?: string; seat?: Seat } = {},
): Placement<Host> {
  const lacking = (host: Host): Capability | undefined => plugin.needs.find((need) => !host.offers.includes(need));
  const offering = hosts.filter(({ plugins }) => plugins?.has(plugin.id));
  if (pin !== undefined) {
    const host = hosts.find(({ name }) => name === pin);
    if (!host) {
      return { waiting: `is pinned to host "${pin}", which is not there. Start that host, or remove the pin.` };
    }
    const missing = offering.includes(host) ? lacking(host) : plugin.id;
    return missing
      ? { waiting: `is pinned to host "${pin}", which does not offer ${missing}. Remove the pin.` }
      : { host };
  }

  const able = offering.filter((host) => !lacking(host)).map((host) => ({ host, rank: rankOf(host, plugin.needs) }))
    .sort((a, b) => b.rank - a.rank || (a.host.name < b.host.name ? -1 : 1));
  const best = able[0];
  if (seat && !(best && best.rank > seat.rank)) {
    const host = able.find(({ host }) => host.name === seat.host)?.host;
    if (host) return { host, seat };
    return { waiting: `is waiting for host "${seat.host}". Start that host, or deploy again to use another.` };
  }
  if (best) {
    const hasDevice = plugin.needs.some((need) => DEVICES.includes(need)) && best.host.role !== "dedicated";
    return { host: best.host, seat: hasDevice ? { host: best.host.name, rank: best.rank } : undefined };
  }
  if (offering.length === 0) return { waiting: `is waiting for a host or service that runs ${plugin.id}. Start one.` };
  return { waiting: `no host offers ${REMEDIES[lacking(offering[0]!)!]}.` };
}

function rankOf({ role, offers }: Candidate, needs: Capability[]): number {
  if (role === "dedicated") return 3;
  const hasDesktop = offers.includes("desktop");
  // Devices are where the user is, and a joined computer is there for a reason.
  if (needs.some((need) => DEVICES.includes(need))) return hasDesktop ? (role === "home" ? 1 : 2) : 0;
  // A joined machine with no desktop is there to compute. Else vision stays near the camera.
  if (needs.includes("vision")) return role !== "home" && !hasDesktop ? 2 : Number(hasDesktop);
  return role === "home" ? 2 : Number(!hasDesktop);
}
