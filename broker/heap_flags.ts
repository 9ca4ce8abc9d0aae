/** How V8 treats garbage, as flags for `deno run`. */

/**
 * Deno keeps one compiled copy of each module, and V8 rejects a copy that was made under other flags. Processes with
 * different flags would compile and store each other's modules again at every start, which is slower than no cache.
 */
const forDeno = (v8Flags: string): string[] => [`--v8-flags=${v8Flags}`, "--no-code-cache"];

/** Left alone, V8 lets a busy process's garbage swell by tens of megabytes before it collects more often. */
const BOUNDED = "--max-semi-space-size=4,--heap-growing-percent=30";

export const RUNNER_HEAP_FLAGS: string[] = forDeno(BOUNDED);

/**
 * For the orchestrator and the gateway; compose.yaml repeats it. V8 leaves room for at least 8 MB of old garbage, which
 * a quiet service takes half an hour to fill. This collects at a fifth of that. Runners are spared the added pauses.
 */
export const SERVICE_HEAP_FLAGS: string[] = forDeno(`${BOUNDED},--incremental-marking-soft-trigger=20`);
