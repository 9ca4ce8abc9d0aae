/** Certificates for a server that has been given none, signed by an authority of its own that clients trust once. */
import { createPrivateKey, X509Certificate } from "node:crypto";
import { isIP } from "node:net";

/** As PEM. */
export interface Certificate {
  cert: string;
  key: string;
}

const DAY_MS = 86_400_000;
/** Apple's systems refuse a server certificate that lasts longer than 825 days. */
const SERVER_DAYS = 800;

export async function newAuthority(): Promise<Certificate> {
  return await issue(`Ablemesh authority ${crypto.randomUUID().slice(0, 8)}`, 30 * 365, {
    extensions: [
      { name: "basicConstraints", cA: true, pathLenConstraint: 0, critical: true },
      { name: "keyUsage", keyCertSign: true, critical: true },
    ],
  });
}

/** For host names and IP addresses. */
export async function newServerCertificate(authority: Certificate, names: string[]): Promise<Certificate> {
  return await issue("Ablemesh", SERVER_DAYS, {
    ca: authority,
    extensions: [
      { name: "basicConstraints", cA: false, critical: true },
      { name: "keyUsage", digitalSignature: true, critical: true },
      { name: "extKeyUsage", serverAuth: true },
      {
        name: "subjectAltName",
        altNames: names.map((name) => isIP(name) ? { type: 7, ip: name } : { type: 2, value: name }),
      },
    ],
  });
}

/** Whether both parts can be read, and belong together. */
export function isWhole({ cert, key }: Certificate): boolean {
  try {
    return new X509Certificate(cert).checkPrivateKey(createPrivateKey(key));
  } catch {
    return false;
  }
}

/** Whether a certificate is the authority's, is valid for all the names, and has half of its time left. */
export function stillServes(server: Certificate, authority: Certificate, names: string[]): boolean {
  if (!isWhole(server)) return false;
  const parsed = new X509Certificate(server.cert);
  return parsed.verify(new X509Certificate(authority.cert).publicKey) &&
    Date.parse(parsed.validFrom) <= Date.now() && Date.parse(parsed.validTo) > Date.now() + SERVER_DAYS / 2 * DAY_MS &&
    names.every((name) => isIP(name) ? parsed.checkIP(name) : parsed.checkHost(name));
}

type Options = Parameters<typeof import("selfsigned").generate>[1];

async function issue(commonName: string, days: number, options: Options): Promise<Certificate> {
  const { generate } = await import("selfsigned");
  const { cert, private: key } = await generate([{ name: "commonName", value: commonName }], {
    keyType: "ec",
    algorithm: "sha256",
    // A client's clock may be behind.
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + days * DAY_MS),
    ...options,
  });
  return { cert: `${cert.trim()}\n`, key };
}
