import type { NatsConnection } from "nats";
import { ORCHESTRATOR_REQUESTS, type OrchestratorRequests } from "./orchestrator_requests.ts";
import { type Client, client } from "./requests.ts";
import { subjects } from "./subjects.ts";

export type Orchestrator = Client<OrchestratorRequests>;

/** Sends requests to the orchestrator. */
export function orchestratorClient(nats: NatsConnection): Orchestrator {
  return client(nats, subjects.orchestrator, ORCHESTRATOR_REQUESTS, "The orchestrator");
}
