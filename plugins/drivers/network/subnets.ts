import { BlockList, isIP } from "node:net";
import { Refusal } from "../../../models/refusal.ts";

/** A test for addresses, from entries such as `10.0.0.7` and `10.0.0.0/24`. `objection` words the refusal of another. */
export function inSubnets(entries: string[], objection: (entry: string) => string): (address: string) => boolean {
  const list = new BlockList();
  for (const entry of entries) {
    const [, address = "", length] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const bits = isIP(address) === 4 ? 32 : 128;
    if (!isIP(address) || Number(length) > bits) throw new Refusal(objection(entry));
    list.addSubnet(address, Number(length ?? bits), familyOf(address));
  }
  return (address) => isIP(address) !== 0 && list.check(address, familyOf(address));
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 4 ? "ipv4" : "ipv6";
}
