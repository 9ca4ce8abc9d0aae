import type { WatchdogMessage } from "./watchdog_thread.ts";

/** The cells that the two threads share. */
export const [RUNNING, PULSE, BUSY] = [0, 1, 2];

/** Has a second thread watch this one, name the component in which it hangs, and end the process. */
export class Watchdog {
  /** The dispatch keeps the marker of the running component in the first cell. */
  readonly running: Int32Array = new Int32Array(new SharedArrayBuffer(12));
  readonly #thread = new Worker(new URL("watchdog_thread.ts", import.meta.url), { type: "module" });
  #nextMarker = 1;

  constructor() {
    this.#tell({ cells: this.running });
  }

  /** Returns the marker of the first component. The others' follow it. */
  register(slot: string, components: string[]): number {
    const first = this.#nextMarker + components.length < 2 ** 31 ? this.#nextMarker : 1;
    this.#nextMarker = first + components.length + 1;
    this.#tell({ first, slot, components });
    return first;
  }

  forget(first: number): void {
    this.#tell({ forget: first });
  }

  /** To be called with every beat. */
  pulse(busy: boolean): void {
    this.running[PULSE]!++;
    this.running[BUSY] = Number(busy);
  }

  #tell(message: WatchdogMessage): void {
    this.#thread.postMessage(message);
  }
}
