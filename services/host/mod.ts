/** What other services may use of the host. */
export { readScript, type ScriptLine } from "./script.ts";
export { type Sent, simulate, type Simulation } from "./simulation.ts";
export { Host, type HostOptions } from "./host.ts";
