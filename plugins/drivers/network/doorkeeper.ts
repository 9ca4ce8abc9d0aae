/** Who may reach a plugin that listens. Their protocols have no login, so the operator lists the machines. */
import { BlockList, isIP } from "node:net";
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { Complaints } from "../link/complaints.ts";
import { isLoopback } from "./endpoint.ts";

/** Admits this machine, and the addresses and networks in the host setting `pluginPeers`. It logs whom it refuses. */
export function doorkeeper(context: Pick<Services, "host" | "log" | "clock">): (address?: string) => boolean {
  const complaints = new Complaints(context);
  const listed = new BlockList();
  for (const entry of context.host.setting("pluginPeers")?.split(/[\s,;]+/).filter(Boolean) ?? []) {
    const [, address = "", bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const width = isIP(address) === 4 ? 32 : 128;
    if (!isIP(address) || Number(bits) > width) {
      throw new Refusal(`${quoted(entry)} in ABLEMESH_PLUGIN_PEERS is not like 10.0.0.7 or 10.0.0.0/24.`);
    }
    listed.addSubnet(address, Number(bits ?? width), familyOf(address));
  }
  return (remote = "") => {
    const address = remote.replace(/^::ffff:(?=\d+\.)/, "");
    if (!isIP(address)) return false;
    if (isLoopback(address) || listed.check(address, familyOf(address))) return true;
    complaints.say(`${address} was turned away. To let it in, add it to ABLEMESH_PLUGIN_PEERS.`);
    return false;
  };
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 4 ? "ipv4" : "ipv6";
}
