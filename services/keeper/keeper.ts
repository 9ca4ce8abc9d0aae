/** The keeper of the broker: it configures nats-server, and lets machines join and leave. No data passes it. */
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import type { Login } from "../../broker/access_rules.ts";
import { brokerAddress } from "../../broker/address.ts";
import { type Broker, takesLogin } from "../../broker/connection.ts";
import { fingerprintOf, newSecret, writeInvitation } from "../../broker/invitation.ts";
import { freePort } from "../../broker/listening.ts";
import { serverConfiguration } from "../../broker/local_server.ts";
import { KEEPER_REQUESTS } from "../../broker/machine_requests.ts";
import { RELEASE } from "../../broker/release.ts";
import { type Answers, serve } from "../../broker/requests.ts";
import { subjects } from "../../broker/subjects.ts";
import { quoted, Refusal } from "../../models/refusal.ts";
import { Turns } from "../../models/turns.ts";
import { writeAtomically } from "../../plugins/sdk/atomic_write.ts";
import { type Credentials, loadCredentials, loginsOf, newIdentity, saveCredentials } from "./credentials.ts";

export interface KeeperOptions {
  /** The private part of the data folder. */
  folder: string;
  /** Where other machines may join, over TLS. Without this, the broker is on a free port of loopback. */
  listen?: { hostname: string; port: number };
  /** Makes the server read its configuration again. */
  reload(): void;
  onDamage(sentence: string): void;
}

const INVITATION_MS = 3600_000;
const RELOAD_PATIENCE_MS = 10_000;
/** The names of the server's own hosts. */
const RESERVED = /^home(-gpu)?$/i;

export class Keeper {
  readonly configuration: string;
  readonly #listen: { hostname: string; port: number };
  readonly #turns = new Turns();

  private constructor(private readonly options: KeeperOptions, private credentials: Credentials) {
    this.configuration = join(options.folder, "nats.conf");
    this.#listen = options.listen ?? { hostname: "127.0.0.1", port: freePort() };
  }

  /** Resolves once the server can be started on `configuration`. */
  static async open(options: KeeperOptions): Promise<Keeper> {
    const credentials = await loadCredentials(join(options.folder, "credentials.json"), options.onDamage);
    if (options.listen) credentials.identity ??= await newIdentity();
    const keeper = new Keeper(options, credentials);
    await keeper.#store(credentials);
    return keeper;
  }

  /** The address and login for one of the server's own parts. `hostname` is how that part reaches the broker. */
  url(role: "service" | "host", hostname?: string): string {
    return this.#urlOf(loginsOf(this.credentials).find((login) => login.role === role)!, hostname);
  }

  /** What to tell the operator at the start, if anything. */
  get notice(): string | undefined {
    if (this.options.listen) {
      return `Other machines can join on port ${this.#listen.port}. See the editor's Hosts view.`;
    }
    const names = this.credentials.machines.map(({ name }) => quoted(name)).join(", ");
    return names ? `Without --machines, these joined machines cannot connect: ${names}.` : undefined;
  }

  /** Answers requests, until the function that it returns is called. */
  serve(broker: Broker): () => void {
    serve(broker.nats, subjects.keeper, KEEPER_REQUESTS, this.#answers());
    const sweep = setInterval(() => {
      if (this.#pending.length === this.credentials.invitations.length) return;
      this.#turns.take(() => this.#change({ invitations: this.#pending })).catch(console.error);
    }, 10_000);
    return () => clearInterval(sweep);
  }

  #answers(): Answers<typeof KEEPER_REQUESTS> {
    return {
      "machines/list": () => {
        const { machines } = this.credentials;
        const names = new Set([...machines, ...this.#pending].map(({ name }) => name));
        return {
          open: !!this.options.listen,
          release: RELEASE,
          addresses: this.#addresses,
          machines: [...names].map((name) => ({
            name,
            joinedAt: machines.find((machine) => machine.name === name)?.joinedAt,
            invited: this.#pending.some((invitation) => invitation.name === name),
          })),
        };
      },
      "machines/invite": ({ name, address }) => this.#turns.take(() => this.#invite(name, address)),
      "machines/revoke": ({ name }) =>
        this.#turns.take(async () => {
          const { machines, invitations } = this.credentials;
          if (![...machines, ...invitations].some((one) => one.name === name)) {
            throw new Refusal(`No machine named ${quoted(name)} has joined or is invited.`);
          }
          await this.#change({ machines: without(machines, name), invitations: without(invitations, name) });
          return {};
        }),
      enrol: ({ code }) => this.#turns.take(() => this.#enrol(code)),
    };
  }

  async #invite(name: string, address = this.#addresses[0]): Promise<{ command: string; expiresAt: number }> {
    if (!this.#certificate) throw new Refusal("No machine can join. Start Ablemesh again with --machines.");
    if (RESERVED.test(name)) throw new Refusal(`${quoted(name)} is the server's own name. Choose another.`);
    if (!address) throw new Refusal("This server is on no network. Connect it, or give its address.");
    const server = /:\d+$/.test(address) ? address : `${address}:${this.#listen.port}`;
    if (!URL.canParse(`tls://${server}`)) throw new Refusal(`${quoted(address)} is not an address.`);
    const invitation = { name, code: newSecret(), expiresAt: Date.now() + INVITATION_MS, used: false };
    await this.#change({ invitations: [...without(this.credentials.invitations, name), invitation] });
    const text = writeInvitation({ code: invitation.code, fingerprint: fingerprintOf(this.#certificate), server });
    return { command: `ablemesh join ${text}`, expiresAt: invitation.expiresAt };
  }

  async #enrol(code: string): Promise<{ name: string; user: string; password: string; release: string }> {
    const invitation = this.#pending.find((one) => one.code === code);
    if (!invitation) throw new Refusal("This invitation is used or has expired. Make a new one.");
    const { name } = invitation;
    const machine = { name, user: `machine-${newSecret().slice(0, 12)}`, password: newSecret(), joinedAt: Date.now() };
    // The invitation keeps its login until the next sweep, or this reply could not reach it.
    await this.#change({
      machines: [...without(this.credentials.machines, name), machine],
      invitations: [...without(this.credentials.invitations, name), { ...invitation, used: true }],
    });
    return { ...machine, release: RELEASE };
  }

  /** Resolves once the server is seen to act on the change. */
  async #change(change: Partial<Credentials>): Promise<void> {
    const before = loginsOf(this.credentials);
    await this.#store({ ...this.credentials, ...change });
    const after = loginsOf(this.credentials);
    const only = (these: Login[], those: Login[]): Login | undefined =>
      these.find(({ user }) => !those.some((other) => other.user === user));
    const added = only(after, before);
    const probe = added ?? only(before, after);
    if (!probe) return;
    this.options.reload();
    const deadline = performance.now() + RELOAD_PATIENCE_MS;
    while (await takesLogin(this.#urlOf(probe)).catch(() => undefined) !== !!added) {
      if (performance.now() > deadline) throw new Error("The broker has not taken the change. Restart Ablemesh.");
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }

  async #store(credentials: Credentials): Promise<void> {
    const { folder, listen } = this.options;
    await saveCredentials(join(folder, "credentials.json"), credentials);
    this.credentials = credentials;
    const tls = listen && { certificate: join(folder, "nats.crt"), key: join(folder, "nats.key") };
    if (tls) {
      await writeAtomically(tls.certificate, credentials.identity!.certificate);
      await writeAtomically(tls.key, credentials.identity!.key, 0o600);
    }
    const text = serverConfiguration({ ...this.#listen, logins: loginsOf(credentials), tls });
    await writeAtomically(this.configuration, text, 0o600);
  }

  #urlOf(login: Login, hostname = this.#boundAddress ?? "127.0.0.1"): string {
    return brokerAddress(`${hostname}:${this.#listen.port}`, login, this.#certificate);
  }

  get #pending(): Credentials["invitations"] {
    return this.credentials.invitations.filter(({ used, expiresAt }) => !used && expiresAt > Date.now());
  }

  get #certificate(): Uint8Array | undefined {
    const pem = this.options.listen && this.credentials.identity!.certificate;
    return pem ? Uint8Array.fromBase64(pem.replace(/-----.*?-----/g, "")) : undefined;
  }

  /** Undefined if it listens on every address. */
  get #boundAddress(): string | undefined {
    const { hostname } = this.#listen;
    if (["0.0.0.0", "::"].includes(hostname)) return undefined;
    return hostname.includes(":") ? `[${hostname}]` : hostname;
  }

  get #addresses(): string[] {
    if (this.#boundAddress) return [this.#boundAddress];
    return Object.values(networkInterfaces()).flat()
      .flatMap((one) => one?.family === "IPv4" && !one.internal ? [one.address] : []);
  }
}

function without<T extends { name: string }>(list: T[], name: string): T[] {
  return list.filter((one) => one.name !== name);
}
