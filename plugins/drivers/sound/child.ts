/** The programs that make, play and hear sound. None of them is given a shell. */
import { Refusal } from "../../../models/refusal.ts";
import { findProgram } from "../programs.ts";

export interface Child {
  stdout: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Never throws. False, and nothing is written, while the program is far behind. */
  write(bytes: Uint8Array): boolean;
  endInput(): void;
  /** Resolves when it has ended, with the end of what it wrote to stderr. */
  ended: Promise<{ success: boolean; errors: string }>;
  kill(): void;
}

const MOST_WAITING_BYTES = 256 * 1024;

/** Starts a program, which is killed when the signal aborts. Someone must read its `stdout`. */
export function startChild(name: string, args: string[], signal: AbortSignal): Child {
  signal.throwIfAborted();
  const program = findProgram(name);
  if (!program) throw new Refusal(`The program ${name} is not installed on this host. Install it.`);
  const child = new Deno.Command(program, { args, stdin: "piped", stdout: "piped", stderr: "piped" }).spawn();
  const writer = child.stdin.getWriter();
  let waiting = 0;
  const endInput = (): void => void writer.close().catch(() => {});
  const kill = (): void => {
    try {
      child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  signal.addEventListener("abort", kill);
  const ended = (async () => {
    let errors = "";
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) errors = (errors + text).slice(-2000);
    const { success } = await child.status;
    signal.removeEventListener("abort", kill);
    endInput();
    return { success, errors: errors.trim() };
  })();
  const write = (bytes: Uint8Array): boolean => {
    if (waiting > MOST_WAITING_BYTES) return false;
    waiting += bytes.length;
    writer.write(bytes as Uint8Array<ArrayBuffer>).then(() => waiting -= bytes.length, () => {});
    return true;
  };
  return { stdout: child.stdout, write, endInput, ended, kill };
}

/** Runs a program to its end. */
export async function runChild(name: string, args: string[], signal: AbortSignal, input: Uint8Array | string = "") {
  const child = startChild(name, args, signal);
  if (input.length > 0) child.write(typeof input === "string" ? new TextEncoder().encode(input) : input);
  child.endInput();
  const [output, result] = await Promise.all([new Response(child.stdout).bytes(), child.ended]);
  return { output, ...result };
}
