import type { LogEntry } from "../../broker/schemas.ts";
import { isLoopback } from "./access/addresses.ts";

/** Where the gateway listens, and whom it lets in. A port that is false is not opened. */
export interface GatewaySettings {
  listen: string;
  port: number;
  /** Default: 8083 beyond loopback or with a given certificate, and otherwise none. */
  tlsPort?: number | false;
  tlsCert?: string;
  tlsKey?: string;
  /** Requires a login on loopback too. */
  login?: boolean;
  /** Host names under which the gateway is reached, beside the machine's own. */
  names: string[];
  /** The sites, with their subdomains, whose pages may use the AsTeRICS API. */
  origins: string[];
  /** Addresses and subnets from which AsTeRICS clients need no login. */
  trust: string[];
  thriftPort: number | false;
  /** Answers the broadcasts of the Windows ACS. Text is the address to announce. */
  discovery?: boolean | string;
}

/** The sites that the original allows. */
export const DEFAULT_ORIGINS = [
  "asterics.github.io",
  "asterics-foundation.org",
  "asterics.eu",
  "asterics.org",
  "studyathome.technikum-wien.at",
];

/** A gateway on loopback that has names is behind a proxy, and so within the network's reach. */
export function requiresLogin({ listen, login, names }: GatewaySettings): boolean {
  return !!login || !isLoopback(listen) || names.length > 0;
}

export function tlsPortOf({ listen, tlsPort, tlsCert }: GatewaySettings): number | undefined {
  if (tlsPort === undefined) return tlsCert || !isLoopback(listen) ? 8083 : undefined;
  return tlsPort === false ? undefined : tlsPort;
}

/** The address at which this machine reaches its own gateway. */
export function localUrl(listen: string, port: number, scheme = "http"): string {
  const host = ["0.0.0.0", "::"].includes(listen) ? "127.0.0.1" : listen;
  return `${scheme}://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** The gateway's own log, which is for operators and not shown on the pages. */
export type Log = (level: LogEntry["level"], message: string) => void;
