/** Who may come in: accounts with passwords, and the passes that browsers, devices and scripts hold. */
import { join } from "node:path";
import type { Pass, Role } from "../../../broker/access_requests.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { writeAtomically } from "../../../plugins/sdk/atomic_write.ts";
import { PRIVATE_FOLDER } from "../../../plugins/sdk/data_folder.ts";
import { AccountFile, type Register } from "./account_file.ts";
import { digestOf, hashPassword, newToken, passwordMatches, readableSecret } from "./passwords.ts";

export const FIRST_OPERATOR = "operator";
const OPERATOR_SESSION_MS = 30 * 86_400_000;
const PAIRING_MS = 10 * 60_000;
const SESSIONS_KEPT = 50;

type Account = Omit<Register["accounts"][number], "hash">;

/** The secret is known only at the moment when the pass is made. */
export interface Issued {
  pass: Pass;
  secret: string;
}

export class Accounts {
  /** It holds the generated password until that is changed. */
  readonly firstPasswordFile: string;
  readonly #file: AccountFile;

  constructor(data: string, onDamage: (sentence: string) => void) {
    this.firstPasswordFile = join(data, PRIVATE_FOLDER, "first-password");
    this.#file = new AccountFile(join(data, PRIVATE_FOLDER, "access.json"), onDamage);
  }

  refresh(): Promise<void> {
    return this.#file.refresh();
  }

  list(): { accounts: Account[]; passes: Pass[] } {
    const { accounts, passes } = this.#file.content;
    return {
      accounts: accounts.map(({ name, role }) => ({ name, role })),
      passes: passes.filter(isCurrent).map(({ digest: _digest, ...pass }) => pass),
    };
  }

  /** Makes the first operator, if there is none, and returns the password. */
  async ensureOperator(): Promise<string | undefined> {
    if (this.#file.content.accounts.some(isOperator)) return undefined;
    const password = readableSecret(4);
    await this.setAccount({ name: FIRST_OPERATOR, role: "operator" }, password);
    await writeAtomically(this.firstPasswordFile, `${password}\n`, 0o600);
    return password;
  }

  async setAccount({ name, role }: Account, password: string): Promise<void> {
    await this.#replaceAccount(name, { name, role, hash: await hashPassword(password) });
  }

  removeAccount(name: string): Promise<void> {
    return this.#replaceAccount(name);
  }

  /** The pass that a browser's cookie or a script's token stands for. */
  passOf(secret: string): Pass | undefined {
    const digest = digestOf(secret);
    return this.#file.content.passes.find((pass) =>
      pass.digest === digest && pass.kind !== "pairing" && isCurrent(pass)
    );
  }

  isValid({ id }: Pass): boolean {
    return this.#file.content.passes.some((pass) => pass.id === id && isCurrent(pass));
  }

  /** Undefined if the name or the password is wrong. */
  async signIn(name: string, password: string): Promise<Issued | undefined> {
    await this.refresh();
    const account = this.#file.content.accounts.find(named(name));
    if (!await passwordMatches(password, account?.hash) || !account) return undefined;
    const lifeMs = isOperator(account) ? OPERATOR_SESSION_MS : undefined;
    return await this.#issue({ kind: "session", name: account.name, role: account.role }, { lifeMs }, (draft) => {
      if (draft.accounts.find(named(name))?.hash !== account.hash) throw new Refusal("The password has just changed.");
      const oldest = draft.passes.filter(sessionOf(name)).slice(0, 1 - SESSIONS_KEPT);
      draft.passes = draft.passes.filter((pass) => !oldest.includes(pass));
    });
  }

  makeToken(name: string, role: Role): Promise<Issued> {
    return this.#issue({ kind: "token", name, role });
  }

  makePairingCode(name: string): Promise<Issued> {
    return this.#issue({ kind: "pairing", name, role: "user" }, { secret: readableSecret(2), lifeMs: PAIRING_MS });
  }

  /** Undefined if the code is wrong, used or too old. */
  async pair(code: string): Promise<Issued | undefined> {
    await this.refresh();
    const digest = digestOf(code.toUpperCase().replace(/[\s-]/g, "").replace(/^.{4}/, "$&-"));
    const offer = this.#file.content.passes.find((pass) => pass.digest === digest && isCurrent(pass));
    return offer && await this.#issue({ kind: "device", name: offer.name, role: "user" }, {}, (draft) => {
      if (!withdraw(draft, offer.id)) throw new Refusal("This code has just been used.");
    });
  }

  revoke(id: string): Promise<void> {
    return this.#file.change((draft) => {
      if (!withdraw(draft, id)) throw new Refusal(`There is no sign-in, device or token with the id ${quoted(id)}.`);
    });
  }

  async #replaceAccount(name: string, next?: Register["accounts"][number]): Promise<void> {
    await this.#file.change((draft) => {
      const before = draft.accounts.find(named(name));
      if (!before && !next) throw new Refusal(`There is no account ${quoted(name)}.`);
      draft.accounts = [...draft.accounts.filter((account) => account !== before), ...next ? [next] : []];
      if (before && isOperator(before) && !draft.accounts.some(isOperator)) {
        throw new Refusal(`${quoted(name)} is the last operator. Add another first.`);
      }
      draft.passes = draft.passes.filter((pass) => !sessionOf(name)(pass));
    });
    if (named(name)({ name: FIRST_OPERATOR })) await Deno.remove(this.firstPasswordFile).catch(() => {});
  }

  async #issue(
    holder: Pick<Pass, "kind" | "name" | "role">,
    { secret = newToken(), lifeMs }: { secret?: string; lifeMs?: number } = {},
    prepare?: (draft: Register) => void,
  ): Promise<Issued> {
    const created = Date.now();
    const pass = { id: crypto.randomUUID().slice(0, 8), ...holder, created, expires: lifeMs && created + lifeMs };
    await this.#file.change((draft) => {
      prepare?.(draft);
      draft.passes = [...draft.passes.filter(isCurrent), { ...pass, digest: digestOf(secret) }];
    });
    return { pass, secret };
  }
}

function withdraw(draft: Register, id: string): boolean {
  const index = draft.passes.findIndex((pass) => pass.id === id);
  return index >= 0 && draft.passes.splice(index, 1).length > 0;
}

function isCurrent({ expires = Infinity }: Pass): boolean {
  return expires > Date.now();
}

function isOperator({ role }: Account): boolean {
  return role === "operator";
}

/** A tablet's keyboard capitalises the first letter unasked. */
function named(wanted: string): (holder: { name: string }) => boolean {
  return ({ name }) => name.toLowerCase() === wanted.toLowerCase();
}

function sessionOf(name: string): (pass: Pass) => boolean {
  return (pass) => pass.kind === "session" && named(name)(pass);
}
