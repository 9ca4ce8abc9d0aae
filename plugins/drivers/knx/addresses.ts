/** KNX group addresses, which are 16 bits on the bus. */
import { quoted, Refusal } from "../../../models/refusal.ts";

/** The bits of each part, by the number of parts: free, two-level and three-level style. */
const STYLES = [[16], [5, 11], [5, 3, 8]];

/** Undefined unless the whole text is a group address. 0/0/0 is the broadcast address, and no group's. */
export function parseAddress(text: string): number | undefined {
  const parts = text.split("/").map((part) => /^\s*\d+\s*$/.test(part) ? Number(part) : NaN);
  const bits = STYLES[parts.length - 1];
  if (!bits?.every((width, index) => parts[index]! < 2 ** width)) return undefined;
  return bits.reduce((address, width, index) => (address << width) | parts[index]!, 0) || undefined;
}

/** The address in a property. A name may follow it, as in what the editor offers. Empty text means none. */
export function readAddress(text: string): number | undefined {
  if (!text.trim()) return undefined;
  const address = parseAddress(text.trim().replace(/(?<=\d)\s+[^\s/].*$/s, ""));
  if (address !== undefined) return address;
  throw new Refusal(`${quoted(text)} is not a KNX group address. Write it like 1/2/3, up to 31/7/255.`);
}

export function addressText(address: number): string {
  return `${address >> 11}/${(address >> 8) & 7}/${address & 255}`;
}
