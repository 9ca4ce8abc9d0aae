/** Names and addresses: which are this machine's, and which are in a list. */
import { quoted } from "../../../models/refusal.ts";
import { inSubnets } from "../../../plugins/drivers/network/subnets.ts";

/** Without the brackets of a URL, a zone, or the prefix that an IPv6 socket gives to an IPv4 address. */
export function bare(address: string): string {
  return address.replace(/^\[(.*)\]$/, "$1").replace(/%.*/, "").replace(/^::ffff:(?=\d+\.)/i, "");
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1)$/.test(bare(host));
}

/** A test for addresses, from entries such as `192.168.1.20` and `192.168.1.0/24`. */
export function addressList(entries: string[]): (address: string) => boolean {
  const isListed = inSubnets(
    entries,
    (entry) => `${quoted(entry)} is neither an address nor a subnet, such as 192.168.1.20 or 192.168.1.0/24.`,
  );
  return (address) => isListed(bare(address));
}

export const isPrivate = addressList(["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"]);

/** Without loopback and link-local ones. */
export function machineAddresses(): string[] {
  return Deno.networkInterfaces().map(({ address }) => bare(address))
    .filter((address) => !isLoopback(address) && !/^fe80:/i.test(address));
}

export function machineNames(): string[] {
  const name = Deno.hostname().toLowerCase();
  return /^[\w.-]+$/.test(name) ? [name, `${name.split(".")[0]}.local`] : [];
}
