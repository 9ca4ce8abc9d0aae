/**
 * For `deno run`. Left alone, V8 lets a busy process's garbage swell by tens of megabytes over the hours before it
 * collects more often. compose.yaml repeats this for the orchestrator and the gateway.
 */
export const HEAP_FLAGS = "--v8-flags=--max-semi-space-size=4,--heap-growing-percent=30";
