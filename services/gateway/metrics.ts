/** The state of the mesh and the gateway's own work, for Prometheus. */
import type { Handler, MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import { RELEASE } from "../../broker/release.ts";
import { componentStatus, slotStatus } from "../../broker/schemas.ts";
import type { MeshLink } from "./mesh_link.ts";

export function metricsOf(mesh: MeshLink): { counting: MiddlewareHandler; report: Handler } {
  const lasting = new Registry();
  const requests = new Counter({
    name: "ablemesh_http_requests_total",
    help: "Requests to the gateway.",
    labelNames: ["route", "status"],
    registers: [lasting],
  });
  const durations = new Histogram({
    name: "ablemesh_http_request_duration_seconds",
    help: "The time until a reply's headers were ready.",
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [lasting],
  });
  return {
    async counting(context, next): Promise<void> {
      const end = durations.startTimer();
      await next();
      end();
      // The pattern and not the path, so that clients cannot add series.
      const route = matchedRoutes(context).find(({ method }) => method !== "ALL")?.path ?? "/*";
      requests.inc({ route, status: context.res.status });
    },
    report: async (context) =>
      context.body(await Registry.merge([lasting, await present(mesh)]).metrics(), 200, {
        "content-type": lasting.contentType,
      }),
  };
}

/** Made anew each time, so that a slot or host that is gone leaves no series behind. */
async function present(mesh: MeshLink): Promise<Registry> {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name, help, labelNames, registers: [registry] });
  const quickly = { timeoutMs: 2000 };
  const known = await Promise.all([mesh.ask("slots/list", {}, quickly), mesh.ask("hosts/list", {}, quickly)])
    .catch(() => undefined);

  gauge("ablemesh_build_info", "The gateway's release.", "release").set({ release: RELEASE }, 1);
  gauge("ablemesh_broker_up", "Whether the gateway is connected to the broker.").set(Number(mesh.broker.connected));
  gauge("ablemesh_orchestrator_up", "Whether the orchestrator answers.").set(Number(!!known));
  gauge("process_resident_memory_bytes", "The gateway's memory.").set(Deno.memoryUsage().rss);
  gauge("process_start_time_seconds", "When the gateway started.").set(Math.round(performance.timeOrigin / 1000));
  const open = gauge("ablemesh_connections", "Open pages, event streams and Thrift connections.", "kind");
  for (const [kind, count] of Object.entries(mesh.followers)) open.set({ kind }, count);

  const states = gauge("ablemesh_slot_state", "1 for the state that a slot is in.", "slot", "state");
  const troubled = gauge("ablemesh_component_problems", "Components that are not well.", "slot", "level");
  const discarded = gauge("ablemesh_discarded_actions", "Stale clicks and keys that this deployment dropped.", "slot");
  for (const { slot, state: actual, components } of known?.[0].slots ?? []) {
    for (const state of slotStatus.shape.state.options) states.set({ slot, state }, Number(state === actual));
    for (const level of componentStatus.shape.level.exclude(["ok"]).options) {
      troubled.set({ slot, level }, components.filter((status) => status.level === level).length);
    }
    discarded.set({ slot }, components.reduce((sum, status) => sum + status.discarded, 0));
  }
  const usable = gauge("ablemesh_host_up", "Whether a host is online and can be used.", "host");
  const placed = gauge("ablemesh_host_components", "The components that run on a host.", "host");
  for (const { name: host, online, problem, components } of known?.[1].hosts ?? []) {
    usable.set({ host }, Number(online && !problem));
    placed.set({ host }, components.length);
  }
  return registry;
}
