/** The gateway: it serves the pages, and translates its clients' protocols into the mesh's requests and subjects. */
import { Hono } from "hono";
import { existsSync } from "node:fs";
import type { Certificate } from "../../broker/certificate.ts";
import type { Broker } from "../../broker/connection.ts";
import { listening } from "../../broker/listening.ts";
import { messageOf } from "../../models/refusal.ts";
import { Accounts } from "./access/accounts.ts";
import { bare } from "./access/addresses.ts";
import { Door } from "./access/door.ts";
import { type Connection, guard, passwordsOverTls, protectiveHeaders } from "./access/guard.ts";
import { gatewayCertificate } from "./access/tls.ts";
import { apiRoutes } from "./api.ts";
import { restRoutes } from "./asterics/rest.ts";
import { health } from "./health.ts";
import { liveRoute } from "./live/mod.ts";
import { MeshLink } from "./mesh_link.ts";
import { metricsOf } from "./metrics.ts";
import { pageRoutes } from "./pages.ts";
import { type GatewaySettings, localUrl, type Log, tlsPortOf } from "./settings.ts";
import { answerDiscovery } from "./thrift/discovery.ts";
import { serveThrift } from "./thrift/server.ts";

export interface GatewayOptions extends GatewaySettings {
  /** The data folder, where accounts and certificates are kept. */
  data: string;
  /** The folder of the built pages. */
  pages: string;
  log: Log;
}

export interface Gateway {
  url: string;
  secureUrl?: string;
  /** The first operator's password, on the one start that has generated it. */
  firstPassword?: { password: string; file: string };
  stop(): void;
}

export async function startGateway(broker: Broker, options: GatewayOptions): Promise<Gateway> {
  const { listen, data, log } = options;
  using running = new DisposableStack();
  const closing = running.adopt(new AbortController(), (closing) => closing.abort()).signal;
  const mesh = running.adopt(new MeshLink(broker), (mesh) => mesh.close());
  const accounts = new Accounts(data, (sentence) => log("error", sentence));
  const door = running.adopt(new Door(options, accounts), (door) => door.close());
  const app = new Hono();

  const serve = (port: number, flag: string, tls?: Certificate): number =>
    listening(port, () =>
      Deno.serve(
        { hostname: listen, port, cert: tls?.cert, key: tls?.key, signal: closing, onListen() {} },
        (request, { remoteAddr }) =>
          app.fetch(request, { address: bare(remoteAddr.hostname), secure: !!tls } satisfies Connection),
      ), flag).addr.port;

  if (door.loginRequired) await accounts.refresh();
  const wantedTlsPort = tlsPortOf(options);
  const certificate = wantedTlsPort === undefined ? undefined : await gatewayCertificate(options, data);
  if (options.discovery) running.use(await answerDiscovery(options, door));
  const password = door.loginRequired ? await accounts.ensureOperator() : undefined;
  // Nothing may be awaited from here on, or a request could come before the routes.
  const port = serve(options.port, "--port");
  const tlsPort = certificate && serve(wantedTlsPort!, "--tls-port", certificate);

  const metrics = metricsOf(mesh);
  app.use(metrics.counting, protectiveHeaders(), guard(options));
  if (door.loginRequired) app.use(door.catchUp());
  if (door.loginRequired && tlsPort) app.use(passwordsOverTls(tlsPort));
  const authority = certificate?.authority;
  if (authority) {
    app.get("/ca.crt", (context) => context.body(authority, 200, { "content-type": "application/x-x509-ca-cert" }));
  }
  app.get("/healthz", health(mesh))
    .get("/metrics", door.require("monitor"), metrics.report)
    .route("/rest", restRoutes(mesh, door))
    .route("/api/live", liveRoute(mesh, door, closing))
    .route("/api", apiRoutes(mesh, door, log))
    .route("/", pageRoutes(options.pages, door));

  const { thriftPort } = options;
  try {
    if (thriftPort !== false) {
      const listener = listening(
        thriftPort,
        () => Deno.listen({ hostname: listen, port: thriftPort }),
        "--thrift-port",
      );
      running.use(serveThrift(listener, mesh, door, log));
    }
  } catch (error) {
    // Prometheus and Cockpit use 9090 too, and most people need no Thrift.
    log("warning", `The Windows ACS cannot connect. ${messageOf(error)}`);
  }

  if (door.loginRequired && !password && existsSync(accounts.firstPasswordFile)) {
    log("info", `The first operator still has the generated password. It is in ${accounts.firstPasswordFile}.`);
  }
  const started = running.move();
  return {
    url: localUrl(listen, port),
    secureUrl: tlsPort ? localUrl(listen, tlsPort, "https") : undefined,
    firstPassword: password ? { password, file: accounts.firstPasswordFile } : undefined,
    stop: () => started.dispose(),
  };
}
