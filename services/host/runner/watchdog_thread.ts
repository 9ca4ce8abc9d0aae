/** The watchdog's own thread. Each second it tells the host, on standard output, that the process is alive. */
import { BUSY, PULSE, RUNNING } from "./watchdog.ts";

export type WatchdogMessage =
  | { cells: Int32Array }
  | { first: number; slot: string; components: string[] }
  | { forget: number };

/** A line on a runner's standard output. */
export type Vitals = { busy: boolean } | { hung: { slot: string; component: string } | undefined; stuck: true };

/** In seconds. Outside any component's code, the process may only be loading a driver on a slow machine. */
const [PATIENCE, PATIENCE_OUTSIDE] = [4, 20];

const parts = new Map<number, { slot: string; components: string[] }>();

globalThis.addEventListener("message", ({ data }: MessageEvent<WatchdogMessage>) => {
  if ("cells" in data) watch(data.cells);
  else if ("forget" in data) parts.delete(data.forget);
  else parts.set(data.first, data);
});

function watch(cells: Int32Array): void {
  let [pulse, silent] = [0, 0];
  setInterval(() => {
    silent = Atomics.load(cells, PULSE) === pulse ? silent + 1 : 0;
    pulse = Atomics.load(cells, PULSE);
    const marker = Atomics.load(cells, RUNNING);
    if (silent < (marker ? PATIENCE : PATIENCE_OUTSIDE)) return tell({ busy: Atomics.load(cells, BUSY) > 0 });
    tell({ stuck: true, hung: componentAt(marker) });
    Deno.kill(Deno.pid, "SIGKILL");
  }, 1000);
}

function componentAt(marker: number): { slot: string; component: string } | undefined {
  for (const [first, { slot, components }] of parts) {
    const component = components[marker - first];
    if (component !== undefined) return { slot, component };
  }
}

function tell(vitals: Vitals): void {
  try {
    Deno.stdout.writeSync(new TextEncoder().encode(`\n${JSON.stringify(vitals)}\n`));
  } catch {
    // The host has gone, and the main thread ends the process when it notices.
  }
}
