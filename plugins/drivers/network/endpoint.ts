/** Where a server is, as people type it, and where plugins may listen. */
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";

export interface Endpoint {
  host: string;
  port: number;
}

/** Reads `name`, `name:port` or `[ipv6]:port`. Nothing else gets through, so the result is safe inside a URL. */
export function readEndpoint(text: string, defaultPort: number | string): Endpoint {
  const [, name, ipv6, port = String(defaultPort).trim()] =
    /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d+))?$/i.exec(text.trim()) ?? [];
  const host = (name ?? ipv6)?.toLowerCase();
  if (!text.trim()) throw new Refusal("No address is set. Enter a host name or an IP address.");
  if (!host) throw new Refusal(`${quoted(text)} is not an address. Use a host name or an IP address, as in 10.0.0.5.`);
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65535) {
    throw new Refusal(`${quoted(port)} is not a port. Use a number from 1 to 65535.`);
  }
  return { host, port: Number(port) };
}

export function endpointText({ host, port }: Endpoint): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** Loopback, unless the host setting `pluginListen` names another address, such as 0.0.0.0. */
function listenAddress(host: Host): string {
  return host.setting("pluginListen")?.trim() || "127.0.0.1";
}

/** Where a plugin with this port listens. */
export function listenOn(host: Host, port: number | string): Endpoint {
  return { ...readEndpoint("localhost", port), host: listenAddress(host) };
}

export function isLoopback(name: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[?::1\]?)$/.test(name);
}

/** The status of a plugin that listens. */
export function listeningAt(endpoint: Endpoint): string {
  const hint = isLoopback(endpoint.host)
    ? " To let other machines in, set ABLEMESH_PLUGIN_LISTEN and ABLEMESH_PLUGIN_PEERS."
    : "";
  return `Listening on ${endpointText(endpoint)}.${hint}`;
}

export function cannotListen(endpoint: Endpoint): string {
  return `Cannot listen on ${endpointText(endpoint)}. End the program or model that uses this port, or choose another.`;
}

/** Cause and remedy if the error is about a TLS certificate. */
export function certificateProblem(error: unknown, peer: string, remedy: string): string | undefined {
  const { code = "", message = "" } = error as { code?: unknown; message?: string };
  if (!/cert|issuer|signature|altname/i.test(`${code} ${message}`)) return undefined;
  return `The certificate of ${peer} is not trusted (${message}). ${remedy}`;
}
