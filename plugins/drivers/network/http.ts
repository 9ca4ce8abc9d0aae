/** HTTP requests that leave nothing behind to be delivered late: each has its own connection, reset if it fails. */
import { Buffer } from "node:buffer";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { isIP, type Socket } from "node:net";
import { Refusal } from "../../../models/refusal.ts";
import { unreachable } from "../link/link.ts";
import { certificateProblem, type Endpoint, endpointText } from "./endpoint.ts";
import { abandon, dial } from "./tcp.ts";

const MAX_ANSWER_BYTES = 8 * 1024 * 1024;

export interface HttpServer extends Endpoint {
  /** For messages: "openHAB at 10.0.0.5:8080". */
  peer: string;
  tls?: boolean;
  /** Takes any certificate. */
  lazyCertificates?: boolean;
  /** Sent with every request. */
  headers?: Record<string, string>;
}

export interface HttpRequest {
  method?: string;
  /** Already percent-encoded. */
  path: string;
  headers?: Record<string, string>;
  body?: string;
  timeoutMs?: number;
}

export interface HttpAnswer {
  status: number;
  text: string;
}

/** The server was not reached or did not answer. `unsent` says that the request surely had no effect. */
export class NoAnswer extends Refusal {
  constructor(message: string, readonly unsent: boolean) {
    super(message);
  }
}

/** Redirects are not followed: they would take a login to another server. */
export async function fetchFrom(server: HttpServer, request: HttpRequest, over: AbortSignal): Promise<HttpAnswer> {
  const { method = "GET", path, body, timeoutMs = 4000 } = request;
  const [http, tls] = await Promise.all([import("node:http"), import("node:tls")]);
  const socket = await dial(server, over).catch(() => Promise.reject(new NoAnswer(unreachable(server.peer), true)));
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), timeoutMs);
  const signal = AbortSignal.any([over, late.signal]);
  let stream: Socket = socket;
  let unsent = true;
  const giveUp = (): void => {
    abandon(socket);
    stream.destroy();
  };
  signal.addEventListener("abort", giveUp);
  try {
    if (server.tls) {
      const { host, lazyCertificates } = server;
      const servername = isIP(host) ? undefined : host;
      stream = tls.connect({ socket, host, servername, rejectUnauthorized: !lazyCertificates }).on("error", () => {});
      await once(stream, "secureConnect", { signal });
    }
    const host = server.port === (server.tls ? 443 : 80)
      ? endpointText(server).replace(/:\d+$/, "")
      : endpointText(server);
    const length = body === undefined ? {} : { "content-length": Buffer.byteLength(body) };
    const headers = { host, ...server.headers, ...request.headers, ...length, connection: "close" };
    const sent = http.request({ method, path, headers, createConnection: () => stream }).on("error", () => {});
    unsent = false;
    const [answer] = await once(sent.end(body), "response", { signal }) as [IncomingMessage];
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of answer) {
      if ((size += chunk.length) > MAX_ANSWER_BYTES) throw new Refusal(`The answer of ${server.peer} is over 8 MB.`);
      chunks.push(chunk);
    }
    return { status: answer.statusCode!, text: new TextDecoder().decode(Buffer.concat(chunks)) };
  } catch (error) {
    giveUp();
    if (error instanceof Refusal) throw error;
    const distrust = certificateProblem(error, server.peer, "If it is your own server, switch on lazyCertificates.");
    throw new NoAnswer(distrust ?? unreachable(server.peer), unsent);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", giveUp);
    stream.destroy();
    socket.destroy();
  }
}

/** The text as one segment of a path, or as one value of a query. */
export function urlPart(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}
