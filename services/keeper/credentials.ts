/** The broker's certificate and everyone who may log in, as one file that is made on the first start. */
import { z } from "zod";
import type { Login } from "../../broker/access_rules.ts";
import { CERTIFICATE_NAME } from "../../broker/address.ts";
import { loginOfCode, newSecret } from "../../broker/invitation.ts";
import { causeOf, Refusal } from "../../models/refusal.ts";
import { damagedPath, writeAtomically } from "../../plugins/sdk/atomic_write.ts";

const credentials = z.object({
  format: z.literal(1),
  /** In PEM. Made when other machines may first join. */
  identity: z.object({ certificate: z.string(), key: z.string() }).optional(),
  servicePassword: z.string(),
  hostPassword: z.string(),
  machines: z.array(z.object({ name: z.string(), user: z.string(), password: z.string(), joinedAt: z.number() })),
  invitations: z.array(z.object({ name: z.string(), code: z.string(), expiresAt: z.number(), used: z.boolean() })),
});
export type Credentials = z.infer<typeof credentials>;

/** A damaged file is kept under another name, so that this machine's own user is not locked out with the others. */
export async function loadCredentials(path: string, onDamage: (sentence: string) => void): Promise<Credentials> {
  const text = await Deno.readTextFile(path).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) throw new Refusal(`${path} cannot be read: ${causeOf(error)}.`);
    return undefined;
  });
  try {
    if (text !== undefined) return credentials.parse(JSON.parse(text));
  } catch {
    // The parser's own message would quote the passwords.
    const aside = damagedPath(path);
    await Deno.rename(path, aside);
    onDamage(`The broker's logins are damaged, and kept as ${aside}. Restore a backup, or join each machine again.`);
  }
  return { format: 1, servicePassword: newSecret(), hostPassword: newSecret(), machines: [], invitations: [] };
}

export function saveCredentials(path: string, content: Credentials): Promise<void> {
  return writeAtomically(path, JSON.stringify(content, null, 2), 0o600);
}

/** The services' login comes first, and then that of the server's own hosts. */
export function loginsOf({ servicePassword, hostPassword, machines, invitations }: Credentials): Login[] {
  return [
    { user: "ablemesh", password: servicePassword, role: "service" },
    { user: "host", password: hostPassword, role: "host" },
    ...machines.map(({ user, password }): Login => ({ user, password, role: "host" })),
    ...invitations.map(({ code }) => loginOfCode(code)),
  ];
}

/** Machines trust this very certificate, so its dates add nothing. A flat clock battery must not lock a user out. */
export async function newIdentity(): Promise<NonNullable<Credentials["identity"]>> {
  const { generate } = await import("selfsigned");
  const made = await generate([{ name: "commonName", value: CERTIFICATE_NAME }], {
    keyType: "ec",
    algorithm: "sha256",
    notBeforeDate: new Date("1970-01-01"),
    notAfterDate: new Date("2200-01-01"),
    extensions: [
      { name: "basicConstraints", cA: false },
      { name: "extKeyUsage", serverAuth: true },
      // The last two are for other NATS clients on the server, which cannot be told to expect our name.
      {
        name: "subjectAltName",
        altNames: [{ type: 2, value: CERTIFICATE_NAME }, { type: 2, value: "localhost" }, { type: 7, ip: "127.0.0.1" }],
      },
    ],
  });
  return { certificate: made.cert, key: made.private };
}
