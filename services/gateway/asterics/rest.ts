/** The AsTeRICS REST API, below `/rest`, with the original's conventions for parameters, errors and CORS. */
import { type Context, Hono } from "hono";
import { RELEASE } from "../../../broker/release.ts";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import { decodeText, markedEncoding } from "../../../models/text_decoding.ts";
import type { Door } from "../access/door.ts";
import { isCrossSite } from "../access/guard.ts";
import type { MeshLink } from "../mesh_link.ts";
import { bodyOf } from "../request_body.ts";
import { COMPONENT_ROUTES } from "./component_routes.ts";
import { EVENT_ROUTES } from "./event_routes.ts";
import { MODEL_ROUTES } from "./model_routes.ts";
import { EVENTS, jsonRoute, type Route, TEXT, textRoute, XML } from "./route.ts";
import { STORAGE_ROUTES } from "./storage_routes.ts";

const CORS = {
  "access-control-allow-origin": "*",
  "access-control-allow-credentials": "true",
  "access-control-allow-methods": "GET, POST, PUT, DELETE, OPTIONS, HEAD",
  "access-control-allow-headers": "origin, content-type, accept, authorization",
};

export const REST_ROUTES: Route[] = [
  textRoute("GET", "/version", "The release of Ablemesh", () => RELEASE),
  jsonRoute(
    "/restfunctions",
    "These routes",
    () =>
      REST_ROUTES.map(({ method, path, consumes, produces, description }) => ({
        httpRequestType: method,
        path,
        consumes: consumes ? `[${consumes}]` : "",
        produces: `[${produces}]`,
        bodyParameter: consumes ? "body" : "",
        description,
      })),
  ),
  ...MODEL_ROUTES,
  ...COMPONENT_ROUTES,
  ...STORAGE_ROUTES,
  ...EVENT_ROUTES,
];

export function restRoutes(mesh: MeshLink, door: Door): Hono {
  const app = new Hono();
  // A preflight carries no credentials. Chromium asks before a public site may reach a private address.
  app.options("*", (context) => context.body(null, 200, { ...CORS, "access-control-allow-private-network": "true" }));
  app.use(async (context, next) => {
    if (door.allows(context, "client")) return await next();
    context.header("access-control-allow-origin", "*");
    return door.refusal(context, "client");
  });
  // Literal segments win over parameters.
  const parameters = ({ path }: Route): number => path.split("{").length;
  for (const route of REST_ROUTES.toSorted((a, b) => parameters(a) - parameters(b))) {
    app.on(route.method, route.path.replace(/\{(\w+)\}/g, ":$1"), (context) => respond(route, context, mesh, door));
  }
  app.all("*", (context) => context.text("There is no such route. /rest/restfunctions lists them.", 404, CORS));
  return app;
}

async function respond(route: Route, context: Context, mesh: MeshLink, door: Door): Promise<Response> {
  const headers = (type: string): Record<string, string> => ({
    ...CORS,
    "content-type": type === TEXT || type === XML ? `${type}; charset=UTF-8` : type,
    "cache-control": "no-store",
  });
  if (route.acts && isCrossSite(context)) return context.text("Another site may not act through the gateway.", 403);
  // A HEAD is answered as a GET whose body is thrown away, which must neither act nor leave a stream open.
  if (context.req.method === "HEAD" && (route.acts || route.produces === EVENTS)) {
    return context.body(null, 200, headers(route.produces));
  }
  const pass = door.passOf(context);
  try {
    const answer = await route.answer({
      mesh,
      onRevoked: (end) => door.hold(pass, end),
      parameter: (name) => name === "state" ? context.req.param(name)! : decodeParameter(context.req.param(name)!),
      body: async (limit) =>
        textOf(await bodyOf(context.req.raw, limit), context.req.header("content-type") ?? "", mesh),
    });
    return new Response(answer as BodyInit, { headers: headers(route.produces) });
  } catch (error) {
    return new Response(messageOf(error), { status: 500, headers: headers(TEXT) });
  }
}

/** Decimal UTF-16 code units with a hyphen after each: `105-110-` is "in". */
function decodeParameter(text: string): string {
  const units = text.replace(/-$/, "").split("-");
  if (units.every((unit) => /^\d{1,5}$/.test(unit) && Number(unit) < 65536)) {
    return units.map((unit) => String.fromCharCode(Number(unit))).join("");
  }
  throw new Refusal(
    `${quoted(text)} is not encoded. Write each character as its number and a hyphen: "in" is 105-110-.`,
  );
}

/** A browser sends text as UTF-8 whatever an XML declaration in it says. A script sends a file's own bytes. */
function textOf(bytes: Uint8Array, contentType: string, mesh: MeshLink): string {
  const charset = /charset=["']?([\w-]+)/i.exec(contentType)?.[1];
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(String.fromCharCode(...bytes.subarray(0, 120)))
    ?.[1];
  return decodeText(bytes, {
    declared: markedEncoding(bytes) ?? charset ?? declared,
    // The reply has no room for it.
    onWarning: (warning) => mesh.warn(`An upload over REST: ${warning}`),
  });
}
