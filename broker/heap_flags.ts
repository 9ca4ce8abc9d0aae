/** How V8 treats garbage, as flags for `deno run`. */

/** Left alone, V8 lets a busy process's garbage swell by tens of megabytes before it collects more often. */
export const RUNNER_HEAP_FLAGS = "--v8-flags=--max-semi-space-size=4,--heap-growing-percent=30";

/**
 * For the orchestrator and the gateway; compose.yaml repeats it. V8 leaves room for at least 8 MB of old garbage, which
 * a quiet service takes half an hour to fill. This collects at a fifth of that. Runners are spared the added pauses.
 */
export const SERVICE_HEAP_FLAGS = `${RUNNER_HEAP_FLAGS},--incremental-marking-soft-trigger=20`;
