/** The certificate that the gateway shows: the given one, or one that it makes and keeps in the data folder. */
import { join } from "node:path";
import {
  type Certificate,
  isWhole,
  newAuthority,
  newServerCertificate,
  stillServes,
} from "../../../broker/certificate.ts";
import { causeOf, Refusal } from "../../../models/refusal.ts";
import { writeAtomically } from "../../../plugins/sdk/atomic_write.ts";
import { PRIVATE_FOLDER } from "../../../plugins/sdk/data_folder.ts";
import type { GatewaySettings } from "../settings.ts";
import { isLoopback, machineAddresses, machineNames } from "./addresses.ts";

/** `authority` is the certificate for clients to trust, if it is our own. */
export async function gatewayCertificate(
  { listen, names, tlsCert, tlsKey }: GatewaySettings,
  data: string,
): Promise<Certificate & { authority?: string }> {
  if (tlsCert || tlsKey) return await given(tlsCert, tlsKey);
  const folder = join(data, PRIVATE_FOLDER, "gateway-tls");
  const own = isLoopback(listen) ? [listen] : [...machineNames(), ...machineAddresses()];
  const all = [...new Set(["localhost", "127.0.0.1", "::1", ...names, ...own])];
  const authority = await kept(join(folder, "authority"), isWhole, newAuthority);
  const server = await kept(
    join(folder, "server"),
    (server) => stillServes(server, authority, all),
    () => newServerCertificate(authority, all),
  );
  return { ...server, authority: authority.cert };
}

async function given(certFile?: string, keyFile?: string): Promise<Certificate> {
  if (!certFile || !keyFile) throw new Refusal("Give both --tls-cert and --tls-key, or neither.");
  const read = (path: string): Promise<string> =>
    Deno.readTextFile(path).catch((error) => {
      throw new Refusal(`${path} cannot be read: ${causeOf(error)}.`);
    });
  const certificate = { cert: await read(certFile), key: await read(keyFile) };
  if (isWhole(certificate)) return certificate;
  throw new Refusal(
    `${certFile} and ${keyFile} are not a certificate and its key, in PEM form and without a password.`,
  );
}

async function kept(
  path: string,
  isGood: (certificate: Certificate) => boolean,
  make: () => Promise<Certificate>,
): Promise<Certificate> {
  const read = (ending: string): Promise<string> => Deno.readTextFile(path + ending).catch(() => "");
  const found = { cert: await read(".crt"), key: await read(".key") };
  if (isGood(found)) return found;
  const made = await make();
  await writeAtomically(`${path}.key`, made.key, 0o600);
  await writeAtomically(`${path}.crt`, made.cert);
  return made;
}
