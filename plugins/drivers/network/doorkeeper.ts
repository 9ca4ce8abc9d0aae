/** Who may reach a plugin that listens. Their protocols have no login, so the operator lists the machines. */
import { isIP } from "node:net";
import { quoted } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { Complaints } from "../link/complaints.ts";
import { isLoopback } from "./endpoint.ts";
import { inSubnets } from "./subnets.ts";

/** Admits this machine, and the addresses and networks in the host setting `pluginPeers`. It logs whom it refuses. */
export function doorkeeper(context: Pick<Services, "host" | "log" | "clock">): (address?: string) => boolean {
  const complaints = new Complaints(context);
  const isListed = inSubnets(
    context.host.setting("pluginPeers")?.split(/[\s,;]+/).filter(Boolean) ?? [],
    (entry) => `${quoted(entry)} in ABLEMESH_PLUGIN_PEERS is not like 10.0.0.7 or 10.0.0.0/24.`,
  );
  return (remote = "") => {
    const address = remote.replace(/^::ffff:(?=\d+\.)/, "");
    if (!isIP(address)) return false;
    if (isLoopback(address) || isListed(address)) return true;
    complaints.say(`${address} was turned away. To let it in, add it to ABLEMESH_PLUGIN_PEERS.`);
    return false;
  };
}
