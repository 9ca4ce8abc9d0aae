/** One timer for all that a process does each beat. Waking up costs an idle process more than its work does. */
import { BEAT_MS } from "./service_protocol.ts";

const listeners = new Set<() => void>();
let timer: ReturnType<typeof setInterval> | undefined;

/** The first call may come sooner than a whole beat. Returns the function that ends the calls. */
export function everyBeat(listener: () => void): () => void {
  listeners.add(listener);
  timer ??= setInterval(() => listeners.forEach((call) => call()), BEAT_MS);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    clearInterval(timer);
    timer = undefined;
  };
}
