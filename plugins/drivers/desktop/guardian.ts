/**
 * Lets go of held keys and buttons when this process dies or freezes, which no desktop does by itself.
 *
 * A detached process reads a pipe. Each line lists what is held, and is repeated as a heartbeat while anything is.
 * When the pipe closes or falls silent with something held, `guardian_main.ts` releases it. The guardian ends with
 * the pipe, so it cannot outlive this process for long.
 */
import { type ChildProcess, spawn } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { findProgram } from "../programs.ts";
import type { Control, DesktopAddress } from "./driver.ts";

/** How long a process may be silent before what it holds is released. */
export const SILENCE_SECONDS = 3;
const HEARTBEAT_MS = 500;
/** A beat that is this late may reach the guardian after its patience has ended. */
const OVERDUE_MS = SILENCE_SECONDS * 1000 - 100;

// A waiting shell costs a fraction of the memory of a waiting Deno. After a release the next `read` finds either the
// end of the pipe or a process that has woken up.
const SHELL = `
held=
while :; do
  if [ -z "$held" ]; then read -r held || exit 0
  elif read -r -t ${SILENCE_SECONDS} line; then held=$line
  else echo "$held" | "$@"; held=
  fi
done`;

export class Guardian {
  #child: ChildProcess | undefined;
  #heartbeat: ReturnType<typeof setInterval> | undefined;
  #line = "";
  /** By the wall clock, which unlike the monotonic one counts the time that a laptop was suspended. */
  #beatAt = 0;

  /** `onOverdue` is called when this process wakes from a long freeze. It must let go of everything. */
  constructor(private readonly address: DesktopAddress, private readonly onOverdue: () => void) {}

  /** Resolves when the guardian can read what is held. Call it before pressing and after releasing. */
  guard(controls: Iterable<Control>): Promise<void> {
    this.#replaceIfOverdue();
    const line = [...controls].join(" ");
    if (line === "" && this.#line === "") return Promise.resolve();
    this.#line = line;
    clearInterval(this.#heartbeat);
    if (line !== "") {
      this.#heartbeat = setInterval(() => {
        this.#replaceIfOverdue();
        this.#beat();
      }, HEARTBEAT_MS);
    }
    return this.#beat();
  }

  /** Whatever is still guarded is released. */
  close(): void {
    clearInterval(this.#heartbeat);
    this.#child?.stdin?.end();
  }

  /** A guardian that froze with this process is about to let go, and would take a hold that begins now with it. */
  #replaceIfOverdue(): void {
    if (this.#line === "" || Date.now() - this.#beatAt < OVERDUE_MS) return;
    const pid = this.#child?.pid;
    this.#child = undefined;
    try {
      // Being detached, it leads a group with the process that it lets go through.
      if (pid) process.kill(Deno.build.os === "windows" ? pid : -pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
    this.#beat();
    this.onOverdue();
  }

  #beat(): Promise<void> {
    this.#beatAt = Date.now();
    const child = this.#child ??= this.#spawn();
    return new Promise((resolve) => child.stdin!.write(`${this.#line}\n`, () => resolve()));
  }

  #spawn(): ChildProcess {
    const script = fileURLToPath(new URL("./guardian_main.ts", import.meta.url));
    const main = ["run", "-A", "--no-check", script, this.address.driver, this.address.display];
    const bash = Deno.build.os === "windows" ? undefined : findProgram("bash");
    const args = bash ? ["--norc", "-c", SHELL, "ablemesh-guardian", Deno.execPath(), ...main] : main;
    const child = spawn(bash ?? Deno.execPath(), args, {
      detached: true,
      windowsHide: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
    // If someone ends the guardian, the next heartbeat starts another.
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined;
    };
    child.on("exit", forget).on("error", forget).stdin!.on("error", forget);
    child.unref();
    return child;
  }
}
