/** The loop that keeps a device or server connected: try, report each change once, back off, try again. */
import { messageOf } from "../../models/refusal.ts";
import { wait } from "./wait.ts";

/** An open connection, as the loop sees it. */
export interface Closable {
  close(): unknown;
}

export interface ReconnectOptions<C extends Closable> {
  /**
   * Makes one attempt, and throws a sentence with cause and remedy if it fails. When the connection breaks, it calls
   * `drop`, as often as it likes. To give one status change an outage, drop with the sentence of a failed attempt.
   * `signal` aborts when this attempt or its connection is over.
   */
  connect(drop: (reason: string) => void, signal: AbortSignal): Promise<C>;
  /** Must not throw: wrap plugin code in `guard`. */
  onUp?(connection: C): void;
  /** Called when the connection is lost or cannot be made, and again only if the reason changes. Must not throw. */
  onDown?(reason: string): void;
  /** Ends the loop, like `close`. */
  signal?: AbortSignal;
  /** The wait after a first failure. It doubles up to `longestWaitMs`. Default: 100. */
  firstWaitMs?: number;
  /** Default: 2000. */
  longestWaitMs?: number;
}

export interface KeptConnection<C> {
  /** Undefined during an outage. */
  readonly current: C | undefined;
  /** Ends the loop without a further callback. Resolves, and never rejects, once the connection has closed. */
  close(): Promise<void>;
}

/** A connection that breaks sooner than this counts as a failure, so that a flapping peer is not hammered. */
const STEADY_MS = 5000;

/** Connects in the background, and again after each loss, on real timers. */
export function keepConnected<C extends Closable>(options: ReconnectOptions<C>): KeptConnection<C> {
  const { firstWaitMs = 100, longestWaitMs = 2000 } = options;
  const ending = new AbortController();
  const ended = options.signal ? AbortSignal.any([options.signal, ending.signal]) : ending.signal;
  let current: C | undefined;
  let reported: string | undefined;

  function report(reason: string): void {
    if (ended.aborted || reason === reported) return;
    reported = reason;
    options.onDown?.(reason);
  }

  /** Says for how long the connection held. */
  async function attempt(): Promise<number> {
    const over = new AbortController();
    const end = (): void => over.abort();
    const drop = (reason: string): void => {
      if (over.signal.aborted) return;
      current = undefined;
      end();
      report(reason);
    };
    ended.addEventListener("abort", end);
    let connection: C | undefined;
    try {
      connection = await options.connect(drop, over.signal);
      if (over.signal.aborted) return 0;
      const since = performance.now();
      const broken = new Promise((resolve) => over.signal.addEventListener("abort", resolve));
      [current, reported] = [connection, undefined];
      options.onUp?.(connection);
      await broken;
      return performance.now() - since;
    } catch (error) {
      drop(messageOf(error));
      return 0;
    } finally {
      ended.removeEventListener("abort", end);
      try {
        await connection?.close();
      } catch {
        // What is broken often cannot be closed cleanly.
      }
    }
  }

  const loop = (async (): Promise<void> => {
    for (let waitMs = firstWaitMs; !ended.aborted; waitMs = Math.min(waitMs * 2, longestWaitMs)) {
      if (await attempt() >= STEADY_MS) waitMs = firstWaitMs;
      await wait(waitMs, ended);
    }
  })();

  return {
    get current(): C | undefined {
      return ended.aborted ? undefined : current;
    },
    close(): Promise<void> {
      ending.abort();
      return loop;
    },
  };
}
