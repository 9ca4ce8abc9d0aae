/** What other services may use of the orchestrator. */
export { Orchestrator, type OrchestratorOptions } from "./orchestrator.ts";
