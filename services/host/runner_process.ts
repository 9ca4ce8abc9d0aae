/** A runner as its host sees it: a child process that is watched and ended. */
import { join } from "node:path";
import { RUNNER_HEAP_FLAGS } from "../../broker/heap_flags.ts";
import type { RunnerExit } from "../../broker/service_protocol.ts";
import { Refusal } from "../../models/refusal.ts";
import type { Assignment } from "./runner/main.ts";
import type { Vitals } from "./runner/watchdog_thread.ts";

/** In beats. A process that is stopped or swapped out for this long is ended, so that its work can begin anew. */
const [FROZEN_AFTER, FROZEN_AFTER_WHILE_STARTING] = [5, 60];

export class RunnerProcess {
  readonly id: string;
  readonly pid: number;
  /** Resolves once its services can be reached. */
  readonly ready: Promise<void>;
  readonly ended: Promise<RunnerExit>;
  /** For how many beats it has had nothing to run. */
  idle = 0;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  #isReady = false;
  #silent = 0;
  #asked = false;
  #exit: Omit<RunnerExit, "runner"> | undefined;

  constructor(assignment: Assignment, env: Record<string, string>, permissions: string[]) {
    this.id = assignment.runner;
    this.#child = new Deno.Command(Deno.execPath(), {
      args: [
        "run",
        "--quiet",
        ...RUNNER_HEAP_FLAGS,
        ...permissions,
        join(import.meta.dirname!, "runner/main.ts"),
        JSON.stringify(assignment),
      ],
      env: { ...env, ORT_DISABLE_TELEMETRY: "1" },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    this.pid = this.#child.pid;
    this.#input = this.#child.stdin.getWriter();
    const ready = Promise.withResolvers<void>();
    const heard = this.#listen(ready.resolve);
    this.ended = this.#child.status.then(async ({ code, signal }) => {
      // A program that it started may keep its output open.
      await Promise.race([heard, new Promise((resolve) => Deno.unrefTimer(setTimeout(resolve, 100)))]);
      this.#input.close().catch(() => {});
      const cause = signal ? `was ended by ${signal}` : `ended with code ${code}`;
      ready.reject(new Refusal(`The process "${assignment.group}" ${cause} before it was ready.`));
      return { runner: this.id, ...this.#exit ?? (this.#asked ? {} : { cause }) };
    });
    this.ready = ready.promise;
    this.ready.catch(() => {});
  }

  /** To be called with every beat. */
  tick(): void {
    if (++this.#silent <= (this.#isReady ? FROZEN_AFTER : FROZEN_AFTER_WHILE_STARTING)) return;
    this.#exit = { cause: "froze" };
    this.#kill();
  }

  halt(): void {
    this.#input.write(new TextEncoder().encode("halt\n")).catch(() => {});
  }

  async stop(): Promise<void> {
    this.#asked = true;
    this.#input.close().catch(() => {});
    const force = setTimeout(() => this.#kill(), 8000);
    await this.ended;
    clearTimeout(force);
  }

  #kill(): void {
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
  }

  async #listen(onReady: () => void): Promise<void> {
    let rest = "";
    for await (const text of this.#child.stdout.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split("\n");
      rest = lines.pop()!.slice(0, 1 << 16);
      for (const line of lines) {
        if (!/^\{"(busy|stuck|ready)":/.test(line)) continue;
        const vitals: Vitals | { ready: true } = JSON.parse(line);
        this.#silent = 0;
        if ("busy" in vitals) this.idle = vitals.busy ? 0 : this.idle + 1;
        else if ("stuck" in vitals) this.#exit = { cause: "hung", hung: vitals.hung };
        else {
          this.#isReady = true;
          onReady();
        }
      }
    }
  }
}
