/** `two_hosts` with TLS on both sides, as between joined machines. */
import twoHosts from "./two_hosts.ts";

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  const figures = Object.entries(await twoHosts({ quick, tls: true }));
  return Object.fromEntries(figures.map(([name, value]) => [`tls${name[0]!.toUpperCase()}${name.slice(1)}`, value]));
}
