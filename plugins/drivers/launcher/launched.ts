/** A program that a model has started, without a shell. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import { endsWithin, wait } from "../wait.ts";
import type { Invocation } from "./allowed.ts";

export interface LaunchOptions {
  folder: string;
  /** It goes on when this process ends. */
  detached: boolean;
  onOutput?(line: string): void;
  onError?(line: string): void;
}

/** A program that prints without end is slowed down, and does not flood the model. */
const LINE_GAP_MS = 5;
const LONGEST_LINE = 65536;
const MOST_UNREAD_BYTES = 1 << 20;
/** How long the end waits for more output: a program that it started may keep the pipes open. */
const LAST_OUTPUT_MS = 200;

export class Launched {
  /** Its exit value, once its output has been passed on. After a signal that is 128 plus the signal's number. */
  readonly ended: Promise<number>;
  readonly #exited: Promise<number>;
  readonly #ignored = new AbortController();
  #lines = 0;

  /** A program that cannot be started is refused, with the cause. */
  static async start({ program, args }: Invocation, options: LaunchOptions): Promise<Launched> {
    const cwd = options.folder.trim().replaceAll("\\", "/") || ".";
    // The host's settings hold secrets and the broker's password.
    const env = Object.entries(Deno.env.toObject()).filter(([name]) => !/^(ABLEMESH|NATS)_/i.test(name));
    try {
      if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
        throw new Error(`there is no folder ${quoted(options.folder)}. Change workingDirectory`);
      }
      const child = spawn(program, args, { cwd, env: Object.fromEntries(env), detached: options.detached });
      const launched = new Launched(child, options);
      await once(child, "spawn");
      return launched;
    } catch (error) {
      throw new Refusal(`${quoted(program)} could not be started: ${messageOf(error)}.`);
    }
  }

  private constructor(private readonly child: ChildProcessWithoutNullStreams, { onOutput, onError }: LaunchOptions) {
    child.on("error", () => {}).stdin?.on("error", () => {});
    const read = Promise.all([this.#read(child.stdout, onOutput), this.#read(child.stderr, onError)]);
    this.#exited = new Promise((resolve) =>
      child.on("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal!]))
    );
    this.ended = this.#exited.then(async (code) => {
      const done = new AbortController();
      read.then(() => done.abort());
      let before = -1;
      while (before !== this.#lines && !done.signal.aborted) {
        before = this.#lines;
        await wait(LAST_OUTPUT_MS, AbortSignal.any([done.signal, this.#ignored.signal]));
      }
      return code;
    });
  }

  /** False if the program has ended or does not read. */
  writeLine(line: string): boolean {
    const { stdin } = this.child;
    if (!stdin.writable || stdin.writableLength > MOST_UNREAD_BYTES) return false;
    stdin.write(`${line}\n`);
    return true;
  }

  /** Lets it run on unheard. */
  leave(): void {
    this.#ignored.abort();
    this.child.unref();
  }

  /** Asks it to end. It is not forced, because it may have someone's unsaved work. False if it still runs. */
  async close(patienceMs: number): Promise<boolean> {
    this.#ignored.abort();
    this.child.kill();
    const isOver = await this.endsWithin(patienceMs);
    if (!isOver) this.leave();
    return isOver;
  }

  endsWithin(ms: number): Promise<boolean> {
    return endsWithin(this.#exited, ms);
  }

  async #read(stream: Readable | null, onLine?: (line: string) => void): Promise<void> {
    const { signal } = this.#ignored;
    let rest = "";
    try {
      for await (const text of stream!.setEncoding("utf8")) {
        const lines = signal.aborted ? [] : (rest + text).split(/\r?\n/);
        rest = lines.pop() ?? "";
        if (rest.length > LONGEST_LINE) {
          lines.push(rest);
          rest = "";
        }
        for (const line of lines) {
          if (signal.aborted) break;
          this.#lines++;
          onLine?.(line);
          await wait(LINE_GAP_MS, signal);
        }
      }
    } catch {
      // A broken pipe ends the output like a closed one.
    }
    if (rest !== "" && !signal.aborted) onLine?.(rest);
  }
}
