import { descendantsOf, procFile } from "../../fixtures/processes.ts";

/** The proportional set size of processes and all that they started, in MB. Linux only. */
export function pssMb(...pids: number[]): number {
  return pids.flatMap((pid) => [pid, ...descendantsOf(pid)])
    .reduce((sum, pid) => sum + Number(/^Pss:\s+(\d+)/m.exec(procFile(pid, "smaps_rollup"))?.[1] ?? 0), 0) * 1024 / 1e6;
}
