/** The gateway: it serves the pages, and translates HTTP into the mesh's requests and subjects. */
import { Hono } from "hono";
import type { Broker } from "../../broker/connection.ts";
import { apiRoutes } from "./api.ts";
import { restRoutes } from "./asterics/rest.ts";
import { guard } from "./guard.ts";
import { listening } from "../../broker/listening.ts";
import { liveRoute } from "./live/mod.ts";
import { MeshLink } from "./mesh_link.ts";
import { pageRoutes } from "./pages.ts";

export interface GatewayOptions {
  port: number;
  /** The folder of the built pages. */
  pages: string;
}

export interface Gateway {
  url: string;
  stop(): void;
}

export function startGateway(broker: Broker, { port, pages }: GatewayOptions): Gateway {
  const mesh = new MeshLink(broker);
  const closing = new AbortController();
  const app = new Hono()
    .use(guard())
    .route("/rest", restRoutes(mesh))
    .route("/api/live", liveRoute(mesh, closing.signal))
    .route("/api", apiRoutes(mesh))
    .route("/", pageRoutes(pages));
  const server = listening(
    port,
    () => Deno.serve({ hostname: "127.0.0.1", port, signal: closing.signal, onListen() {} }, app.fetch),
  );
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    stop(): void {
      mesh.close();
      closing.abort();
    },
  };
}
