import type { Handler } from "hono";
import type { MeshLink } from "./mesh_link.ts";

/** Whether the gateway can do its work. Anyone may ask, so it tells nothing else. */
export function health(mesh: MeshLink): Handler {
  return async (context) => {
    const orchestrator = await mesh.ask("slots/status", {}, { timeoutMs: 2000 }).then(() => true, () => false);
    return context.json(
      { status: orchestrator ? "ok" : "unavailable", broker: mesh.broker.connected, orchestrator },
      orchestrator ? 200 : 503,
      { "cache-control": "no-store" },
    );
  };
}
