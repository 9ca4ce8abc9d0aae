/** The original's WebSocket endpoint, which all components in this process share. */
import { exceeds, LIMITS } from "../../../models/limits.ts";
import { Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import { keeping, Link } from "../link/link.ts";
import { cannotListen, type Endpoint, endpointText, isLoopback, listeningAt, listenOn } from "./endpoint.ts";

export const SOCKET_PATH = "/ws/astericsData";
const MAX_CLIENTS = 100;
/** A client that leaves this much unread would get it all too late. */
const MAX_UNSENT_BYTES = 4 * LIMITS.stringSampleBytes;
const PING_SECONDS = 10;

export interface SocketUser {
  admits(address: string): boolean;
  receive(text: string): void;
  complain(message: string): void;
}

export interface Broadcaster {
  send(text: string): void;
  close(): Promise<void>;
}

const endpoints = new Map<string, SocketEndpoint>();

export function socketEndpointOf(host: Host): SocketEndpoint {
  const endpoint = listenOn(host, host.setting("socketPort") ?? 8082);
  const origins = host.setting("socketOrigins")?.split(/[\s,;]+/).map((origin) => URL.parse(origin)?.origin) ?? [];
  const key = endpointText(endpoint);
  return endpoints.get(key) ?? endpoints.set(key, new SocketEndpoint(endpoint, origins)).get(key)!;
}

class SocketEndpoint {
  readonly users = new Set<SocketUser>();
  readonly link: Link<Broadcaster>;
  readonly #clients = new Set<WebSocket>();

  constructor(endpoint: Endpoint, private readonly origins: unknown[]) {
    // deno-lint-ignore require-await
    this.link = new Link(keeping(listeningAt(endpoint), async () => {
      const closing = new AbortController();
      let server: Deno.HttpServer;
      try {
        const options = { hostname: endpoint.host, port: endpoint.port, signal: closing.signal, onListen() {} };
        server = Deno.serve(options, (request, { remoteAddr }) => this.#answer(request, remoteAddr.hostname));
      } catch {
        throw new Refusal(cannotListen(endpoint));
      }
      return {
        send: (text) => this.#broadcast(text),
        close: () => {
          for (const client of this.#clients) this.#dismiss(client, "The model has stopped.");
          closing.abort();
          return server.finished;
        },
      };
    }));
  }

  #answer(request: Request, address: string): Response {
    const [user] = this.users;
    const origin = request.headers.get("origin");
    if (!user?.admits(address)) return new Response("This machine is not let in.", { status: 403 });
    if (
      URL.parse(request.url)?.pathname !== SOCKET_PATH || request.headers.get("upgrade")?.toLowerCase() !== "websocket"
    ) {
      return new Response(`Open a WebSocket to ${SOCKET_PATH}.`, { status: 404 });
    }
    // Any site that the user visits could otherwise work the model. "null" is also what a site's sandbox says.
    const page = origin === null ? undefined : URL.parse(origin);
    if (page !== undefined && !(page?.hostname && (isLoopback(page.hostname) || this.origins.includes(page.origin)))) {
      user.complain(`A page from ${page?.origin ?? "a file"} was turned away. See ABLEMESH_SOCKET_ORIGINS.`);
      return new Response("Pages from this origin are not let in.", { status: 403 });
    }
    if (this.#clients.size >= MAX_CLIENTS) return new Response("Too many clients.", { status: 503 });
    try {
      const { socket, response } = Deno.upgradeWebSocket(request, { idleTimeout: PING_SECONDS });
      this.#clients.add(socket);
      socket.onclose = () => this.#clients.delete(socket);
      socket.onmessage = ({ data }) => this.#deliver(socket, data);
      return response;
    } catch {
      return new Response("That is not a WebSocket handshake.", { status: 400 });
    }
  }

  #deliver(client: WebSocket, data: unknown): void {
    if (!this.#clients.has(client)) return;
    const fits = typeof data === "string" && !exceeds(data, LIMITS.stringSampleBytes);
    for (const user of [...this.users]) {
      if (fits) user.receive(data);
      else user.complain("A message was left out, because it is not text or is larger than 512 kB.");
    }
  }

  #broadcast(text: string): void {
    for (const client of this.#clients) {
      if (client.bufferedAmount > MAX_UNSENT_BYTES) this.#dismiss(client, "Too slow.");
      else if (client.readyState === WebSocket.OPEN) client.send(text);
    }
  }

  #dismiss(client: WebSocket, reason: string): void {
    this.#clients.delete(client);
    client.close(1000, reason);
  }
}
