/** How a command that runs until it is told to stop comes to its end. */
import { messageOf, Refusal } from "../../models/refusal.ts";

/** Set for a service that `start` runs. It ends when its standard input does, even if `start` is killed. */
export const TETHERED = "ABLEMESH_TETHERED";

/** What to undo at the end, latest first. */
export type AtEnd = (undo: () => unknown) => void;

/** Runs `begin`, and on SIGINT, SIGTERM, `finish` or its failure undoes what it has registered and exits. */
export async function runUntilStopped(
  begin: (atEnd: AtEnd, finish: (code?: number) => void) => Promise<void>,
): Promise<void> {
  const undos: (() => unknown)[] = [];
  let ending = false;
  const end = async (code: number): Promise<void> => {
    if (ending) return;
    ending = true;
    setTimeout(() => Deno.exit(code), 12_000);
    while (undos.length > 0) await Promise.try(undos.pop()!).catch((error) => console.error(messageOf(error)));
    Deno.exit(code);
  };
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) Deno.addSignalListener(signal, () => end(0));
  if (Deno.env.get(TETHERED)) Deno.stdin.readable.pipeTo(new WritableStream()).finally(() => end(0));

  try {
    await begin((undo) => undos.push(undo), (code = 0) => end(code));
  } catch (error) {
    if (!ending) console.error(error instanceof Refusal ? error.message : error);
    await end(1);
  }
}
