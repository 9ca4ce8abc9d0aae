/**
 * A broker's address and login as one text: `nats://USER:PASSWORD@HOST:PORT`, or `tls://...`. With `?ca=` and a
 * certificate in Base64url, only the broker that holds that certificate is trusted, under whatever name it is reached.
 */
import type { ConnectionOptions } from "nats";
import { Refusal } from "../models/refusal.ts";
import { inboxPrefix } from "./access_rules.ts";

export const BROKER_PORT = 4222;
/** The name in the certificate that a broker of ours makes for itself. */
export const CERTIFICATE_NAME = "broker.ablemesh.invalid";

/** `server` is `HOST:PORT`, and `certificate` is in DER. */
export function brokerAddress(
  server: string,
  { user, password }: { user: string; password: string },
  certificate?: Uint8Array,
): string {
  const rest = `${encodeURIComponent(user)}:${encodeURIComponent(password)}@${server}`;
  if (!certificate) return `nats://${rest}`;
  return `tls://${rest}?ca=${certificate.toBase64({ alphabet: "base64url", omitPadding: true })}`;
}

export function optionsOfAddress(text: string): ConnectionOptions {
  try {
    const url = new URL(text.includes("://") ? text : `nats://${text}`);
    if (!url.hostname || !["nats:", "tls:"].includes(url.protocol)) throw new TypeError();
    const [user, pass] = [decodeURIComponent(url.username), decodeURIComponent(url.password)];
    const login = pass ? { user, pass, inboxPrefix: inboxPrefix(user) } : user ? { token: user } : {};
    const ca = url.searchParams.get("ca");
    const tls = ca ? { ca: pem(ca), servername: CERTIFICATE_NAME } : url.protocol === "tls:" && {};
    // The client would ask name servers itself, and so miss names that only the system knows, such as server.local.
    return { resolve: false, servers: `${url.hostname}:${url.port || BROKER_PORT}`, ...login, ...tls && { tls } };
  } catch {
    throw new Refusal("The broker's address is not valid. Write it as nats://USER:PASSWORD@HOST:PORT.");
  }
}

function pem(base64url: string): string {
  const lines = Uint8Array.fromBase64(base64url, { alphabet: "base64url" }).toBase64().match(/.{1,64}/g)!;
  return ["-----BEGIN CERTIFICATE-----", ...lines, "-----END CERTIFICATE-----", ""].join("\n");
}
