/** The text that joins a machine: `CODE.FINGERPRINT@HOST:PORT`. No shell reads anything into it. */
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createConnection } from "node:net";
import { connect } from "node:tls";
import { messageOf, Refusal } from "../models/refusal.ts";
import { CERTIFICATE_NAME } from "./address.ts";
import type { Login } from "./access_rules.ts";
import { despiteReloads } from "./reloads.ts";

export interface Invitation {
  code: string;
  /** Of the broker's certificate. */
  fingerprint: string;
  /** `HOST:PORT` */
  server: string;
}

const sha256 = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

/** 128 random bits, in hexadecimal. */
export function newSecret(): string {
  return crypto.getRandomValues(new Uint8Array(16)).toHex();
}

export function fingerprintOf(certificate: Uint8Array): string {
  return sha256(certificate).slice(0, 32);
}

export function loginOfCode(code: string): Login {
  return { user: `invitation-${sha256(code).slice(0, 12)}`, password: code, role: "invitation" };
}

export function writeInvitation({ code, fingerprint, server }: Invitation): string {
  const text = `${code}.${fingerprint}@${server}`;
  return server.includes("[") ? `"${text}"` : text;
}

export function readInvitation(text: string): Invitation {
  // Mail and chat programs break long lines, and add quotes.
  const [, code, fingerprint, server] =
    /^([\da-f]{32})\.([\da-f]{32})@([\w.:[\]-]+:\d{1,5})$/.exec(text.replace(/[\s"'“”]/g, "").toLowerCase()) ?? [];
  if (server && URL.canParse(`tls://${server}`)) return { code: code!, fingerprint: fingerprint!, server };
  throw new Refusal("This is not a whole invitation. Copy the command again from the editor's Hosts view.");
}

/** The broker's certificate in DER, if it is the one that the invitation names. Nothing is sent to find that out. */
export async function certificateOf({ server, fingerprint }: Invitation): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(10_000);
  const certificate = await despiteReloads(() => shownCertificate(server, signal), () => signal.aborted).catch(
    (error) => {
      throw new Refusal(
        `The broker at ${server} cannot be reached (${signal.aborted ? "no answer" : messageOf(error)}). ` +
          "Check that Ablemesh runs there, and that its firewall lets this port through.",
      );
    },
  );
  if (fingerprintOf(certificate) === fingerprint) return certificate;
  throw new Refusal(`The broker at ${server} is not the one that made this invitation. Nothing was sent to it.`);
}

async function shownCertificate(server: string, signal: AbortSignal): Promise<Uint8Array> {
  const { hostname, port } = new URL(`tls://${server}`);
  const socket = createConnection(Number(port), hostname.replace(/^\[|\]$/g, "")).on("error", () => {});
  try {
    // A NATS server greets in plain text, and then waits for TLS.
    for (let greeting = ""; !greeting.includes("\n");) greeting += (await once(socket, "data", { signal }))[0];
    const secure = connect({ socket, servername: CERTIFICATE_NAME, rejectUnauthorized: false }).on("error", () => {});
    await once(secure, "secureConnect", { signal });
    const certificate = new Uint8Array(secure.getPeerCertificate().raw);
    secure.destroy();
    return certificate;
  } finally {
    socket.destroy();
  }
}
