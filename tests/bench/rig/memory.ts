import { setTimeout } from "node:timers/promises";
import { descendantsOf, procFile } from "../../fixtures/processes.ts";

/** The proportional set size of processes and all that they started, in MB. Linux only. */
export function pssMb(...pids: number[]): number {
  return pids.flatMap((pid) => [pid, ...descendantsOf(pid)])
    .reduce((sum, pid) => sum + Number(/^Pss:\s+(\d+)/m.exec(procFile(pid, "smaps_rollup"))?.[1] ?? 0), 0) * 1024 / 1e6;
}

/** Deno processes that start meanwhile answer SIGUSR2 by collecting garbage and giving free memory back. */
export function collectable(): Disposable {
  Deno.env.set("DENO_USR2_MEMORY_TRIM", "1");
  return { [Symbol.dispose]: () => Deno.env.delete("DENO_USR2_MEMORY_TRIM") };
}

/** As `pssMb`, without garbage. Only for processes that are `collectable`: the signal ends any other. */
export async function collectedMb(...pids: number[]): Promise<number> {
  // Deno does not tell when it is done, and gives back only what was free before the signal.
  for (let round = 0; round < 3; round++) {
    for (const pid of pids.flatMap((pid) => [pid, ...descendantsOf(pid)])) Deno.kill(pid, "SIGUSR2");
    await setTimeout(250);
  }
  return pssMb(...pids);
}
