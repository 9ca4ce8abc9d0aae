import { Refusal } from "../../models/refusal.ts";

/** A child process of `start` that is started again whenever it ends. */
export class Supervised {
  /** Rejects if the process ends within its first moments, which a restart would not mend. */
  readonly failure: Promise<never>;
  #child: Deno.ChildProcess | undefined;
  #stopping = false;
  #settled = false;

  constructor(
    private readonly name: string,
    private readonly command: string,
    private readonly options: Deno.CommandOptions,
  ) {
    this.failure = this.#run();
    this.failure.catch(() => {});
  }

  /** From now on, an end is no failure. */
  settle(): void {
    this.#settled = true;
  }

  signal(signal: Deno.Signal): void {
    try {
      this.#child?.kill(signal);
    } catch {
      // It has ended already.
    }
  }

  async stop(): Promise<void> {
    this.#stopping = true;
    this.signal("SIGTERM");
    const force = setTimeout(() => this.signal("SIGKILL"), 3000);
    await this.#child?.status;
    clearTimeout(force);
  }

  async #run(): Promise<never> {
    for (let waitMs = 200; !this.#stopping; waitMs = Math.min(2 * waitMs, 2000)) {
      const child = this.#child = new Deno.Command(this.command, { stdin: "piped", ...this.options }).spawn();
      const { code, signal } = await child.status;
      await child.stdin.close().catch(() => {});
      // Ctrl-C reaches the children first.
      await new Promise((resolve) => setTimeout(resolve, waitMs));
      if (this.#stopping) break;
      const ending = `The ${this.name} ended (${signal ?? `code ${code}`})`;
      if (!this.#settled) throw new Refusal(`${ending} while Ablemesh was starting.`);
      console.error(`${ending}, and is started again.`);
    }
    return new Promise(() => {});
  }
}
