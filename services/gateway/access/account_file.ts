/** The file of accounts and passes. The gateway and `ablemesh access` may both change it at any time. */
import { dirname } from "node:path";
import { z } from "zod";
import { account, pass } from "../../../broker/access_requests.ts";
import { causeOf, Refusal } from "../../../models/refusal.ts";
import { Turns } from "../../../models/turns.ts";
import { damagedPath, writeAtomically } from "../../../plugins/sdk/atomic_write.ts";

const register = z.object({
  format: z.literal(1),
  accounts: z.array(account.extend({ hash: z.string() })),
  passes: z.array(pass.extend({ digest: z.string() })),
});
export type Register = z.infer<typeof register>;

export class AccountFile {
  content: Register = { format: 1, accounts: [], passes: [] };
  readonly #turns = new Turns();
  #text: string | undefined;

  constructor(private readonly path: string, private readonly onDamage: (sentence: string) => void) {}

  /** Takes up what another process has written. */
  refresh(): Promise<void> {
    return this.#turns.take(() => this.#load());
  }

  /** If `edit` throws, or the file cannot be written, nothing changes. */
  change(edit: (draft: Register) => void): Promise<void> {
    return this.#turns.take(async () => {
      try {
        await Deno.mkdir(dirname(this.path), { recursive: true, mode: 0o700 });
        using lock = await Deno.open(`${this.path}.lock`, { create: true, write: true, mode: 0o600 });
        await lock.lock(true);
        await this.#load();
        const draft = structuredClone(this.content);
        edit(draft);
        const text = JSON.stringify(draft, undefined, 2);
        await writeAtomically(this.path, text, 0o600);
        [this.content, this.#text] = [draft, text];
      } catch (error) {
        throw error instanceof Refusal ? error : new Refusal(`The accounts could not be saved: ${causeOf(error)}.`);
      }
    });
  }

  /** A damaged file lets nobody in, and is kept under another name. */
  async #load(): Promise<void> {
    const text = await Deno.readTextFile(this.path).catch((error) => {
      if (!(error instanceof Deno.errors.NotFound)) {
        throw new Refusal(`${this.path} cannot be read: ${causeOf(error)}.`);
      }
      return undefined;
    });
    if (text === this.#text) return;
    [this.content, this.#text] = [{ format: 1, accounts: [], passes: [] }, text];
    try {
      if (text !== undefined) this.content = register.parse(JSON.parse(text));
    } catch {
      const aside = damagedPath(this.path);
      await Deno.rename(this.path, aside);
      this.onDamage(`The file of accounts is damaged, so everyone is signed out. It is kept as ${aside}.`);
    }
  }
}
