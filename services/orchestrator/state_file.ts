import { rm } from "node:fs/promises";
import { basename } from "node:path";
import type { z } from "zod";
import { checked } from "../../broker/requests.ts";
import { causeOf, messageOf } from "../../models/refusal.ts";
import { Turns } from "../../models/turns.ts";
import { damagedPath, writeAtomically } from "../../plugins/sdk/atomic_write.ts";
import type { Journal } from "./journal.ts";

/** The version of every state file. A change to one needs a new version, and a migration from this one. */
const STATE_FORMAT = 1;

/** A JSON file of the orchestrator's own. Neither a damaged file nor a full disk stops anything. */
export class StateFile<T extends object> {
  readonly #turns = new Turns();
  #waiting: Promise<void> | undefined;
  #content: () => T | undefined = () => undefined;
  #failing = false;

  constructor(
    private readonly path: string,
    private readonly schema: z.ZodType<T>,
    private readonly journal: Journal,
  ) {}

  /** Undefined if there is none. One that cannot be read is kept under another name. */
  async load(): Promise<T | undefined> {
    try {
      const data = JSON.parse(await Deno.readTextFile(this.path));
      if (data?.format !== STATE_FORMAT) throw new Error(`its format is ${data?.format}, and not ${STATE_FORMAT}`);
      return checked(this.schema, data);
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return undefined;
      const aside = damagedPath(this.path);
      await Deno.rename(this.path, aside).catch(() => {});
      const cause = error instanceof SyntaxError ? "it is not JSON" : messageOf(error);
      this.journal.add("error", `${basename(this.path)} cannot be read (${cause}). It is kept as ${basename(aside)}.`);
    }
  }

  /** Calls that come while one is under way share the next write. Undefined content deletes the file. */
  save(content: () => T | undefined): Promise<void> {
    this.#content = content;
    return this.#waiting ??= this.#turns.take(async () => {
      this.#waiting = undefined;
      try {
        const data = this.#content();
        if (data) await writeAtomically(this.path, JSON.stringify({ format: STATE_FORMAT, ...data }), 0o600);
        else await rm(this.path, { force: true });
        this.#failing = false;
      } catch (error) {
        const cause = causeOf(error);
        if (!this.#failing) this.journal.add("error", `${basename(this.path)} could not be saved: ${cause}.`);
        this.#failing = true;
      }
    });
  }

  /** Resolves once nothing is left to write. */
  settled(): Promise<void> {
    return this.#turns.take(() => {});
  }
}
