/**
 * Capture on Windows and macOS, where the system calls a hook for each event and waits to hear whether it may pass.
 * The hook has a thread of its own and reads its answer from shared memory, so a busy model never slows the keyboard.
 */
import { Refusal } from "../../../models/refusal.ts";
import type { Capture, Captured, Receiver, Swallowing } from "./capture.ts";

// The shared memory holds these flags, and then one for each key code.
const [ALL_KEYS, MOUSE, CLOSED, FIRST_KEY] = [0, 1, 2, 3];
const KEYS = 256;

/** What a hook's module posts: first `ready` or `refused`, and then events. */
export type HookMessage = { ready: true } | { refused: string } | Captured;

/** The hook's side. */
export class HookGate {
  /** Whether each held key or button was swallowed. Its repeats and release go the same way, so none stays down. */
  readonly #held = new Map<number | string, boolean>();

  constructor(private readonly flags: Uint8Array, readonly post: (message: HookMessage) => void) {}

  get swallowsMouse(): boolean {
    return this.#flag(MOUSE);
  }

  get closed(): boolean {
    return this.#flag(CLOSED);
  }

  /** Reports the event, and says whether to swallow it. */
  swallows(event: Captured): boolean {
    if (event.kind !== "key" && event.kind !== "button") {
      this.post(event);
      return event.kind !== "move" && this.swallowsMouse;
    }
    const control = event.kind === "key" ? event.code : event.button;
    const earlier = this.#held.get(control);
    if (event.down && earlier !== undefined) return earlier;
    this.post(event);
    if (!event.down) return this.#held.delete(control) && earlier!;
    const wanted = event.kind === "key"
      ? this.#flag(ALL_KEYS) || this.#flag(FIRST_KEY + event.code)
      : this.swallowsMouse;
    this.#held.set(control, wanted);
    return wanted;
  }

  #flag(index: number): boolean {
    return Atomics.load(this.flags, index) === 1;
  }
}

/** Call it in the hook's module. `run` posts `ready` or `refused`, and returns soon after the gate has closed. */
export function serveHook(run: (gate: HookGate) => void): void {
  self.onmessage = ({ data }: MessageEvent<Uint8Array>) => {
    run(new HookGate(data, (message) => self.postMessage(message)));
    self.close();
  };
}

/** Memory for a gate, and the capture that writes to it. */
export function hookControl(): { flags: Uint8Array; capture: Capture } {
  const flags = new Uint8Array(new SharedArrayBuffer(FIRST_KEY + KEYS));
  const set = (index: number, on: boolean): number => Atomics.store(flags, index, Number(on));
  const capture = {
    swallow({ keys, mouse }: Swallowing): Promise<void> {
      set(ALL_KEYS, keys === "all");
      set(MOUSE, mouse);
      for (let code = 0; code < KEYS; code++) set(FIRST_KEY + code, keys !== "all" && keys.includes(code));
      return Promise.resolve();
    },
    close(): void {
      capture.swallow({ keys: [], mouse: false });
      set(CLOSED, true);
    },
  };
  return { flags, capture };
}

/** Starts the hook's module. It ends with the capture, or when `driverClosed` settles. */
export function startHook(module: URL, receive: Receiver, driverClosed: Promise<unknown>): Promise<Capture> {
  const { flags, capture } = hookControl();
  const worker = new Worker(module, { type: "module" });
  driverClosed.then(capture.close);
  return new Promise((resolve, reject) => {
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Refusal(`Input cannot be captured (${event.message}).`));
    };
    worker.onmessage = ({ data }: MessageEvent<HookMessage>) => {
      if ("ready" in data) resolve(capture);
      else if ("refused" in data) reject(new Refusal(data.refused));
      else if (Atomics.load(flags, CLOSED) === 0) receive(data);
    };
    worker.postMessage(flags);
  });
}
