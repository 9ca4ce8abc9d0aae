/** The shape of a route of the AsTeRICS REST API. */
import type { MeshLink } from "../mesh_link.ts";

export const [TEXT, XML, JSON_TYPE, EVENTS] = [
  "text/plain",
  "text/xml",
  "application/json",
  "text/event-stream",
] as const;
export const MODEL = "/runtime/model";
export const COMPONENT = `${MODEL}/components/{componentId}`;

export interface Call {
  mesh: MeshLink;
  /** A decoded parameter of the path. */
  parameter(name: string): string;
  /** The body as text. Beyond the limit, it is refused. */
  body(limitBytes: number): Promise<string>;
  /** Calls `end` if the caller loses its access. Returns the function that stops watching. */
  onRevoked(end: () => void): () => void;
}

export interface Route {
  method: "GET" | "PUT" | "POST" | "DELETE";
  /** Below `/rest`, with parameters in braces. */
  path: string;
  description: string;
  consumes?: string;
  produces: string;
  /** A GET that changes something. */
  acts?: boolean;
  answer(call: Call): string | ReadableStream<Uint8Array> | Promise<string | ReadableStream<Uint8Array>>;
}

/** A GET whose answer is JSON. */
export function jsonRoute(path: string, description: string, data: (call: Call) => unknown): Route {
  return {
    method: "GET",
    path,
    description,
    produces: JSON_TYPE,
    answer: async (call) => JSON.stringify(await data(call)),
  };
}

/** A route whose answer is plain text. */
export function textRoute(
  method: Route["method"],
  path: string,
  description: string,
  answer: Route["answer"],
  more: Pick<Route, "consumes" | "acts"> = {},
): Route {
  return { method, path, description, produces: TEXT, answer, ...more };
}
