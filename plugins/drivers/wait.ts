/** Waiting in real time, which goes on while the model is paused. Plugins use the SDK's clock instead. */

/** Resolves after the delay, or as soon as the signal aborts. */
export function wait(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const done = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", done);
      resolve();
    };
    const timer = setTimeout(done, ms);
    signal?.addEventListener("abort", done);
  });
}

/** Waits for the work, but no longer than `ms`. False if it is still going on. A failure is passed on. */
export async function endsWithin(work: Promise<unknown>, ms: number): Promise<boolean> {
  const done = new AbortController();
  try {
    return await Promise.race([work.then(() => true), wait(ms, done.signal).then(() => false)]);
  } finally {
    done.abort();
  }
}
