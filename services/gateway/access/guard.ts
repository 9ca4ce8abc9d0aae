/** Keeps other sites away: whoever controls the gateway can type on the user's computer. */
import type { Context, MiddlewareHandler } from "hono";
import { quoted } from "../../../models/refusal.ts";
import type { GatewaySettings } from "../settings.ts";
import { bare, isLoopback, isPrivate, machineAddresses, machineNames } from "./addresses.ts";

/** What the server tells the routes of a request's connection. */
export interface Connection {
  address: string;
  secure: boolean;
}

export function connectionOf(context: Context): Connection {
  return context.env;
}

/** What a request was addressed to. HTTP/2 has it in the URL alone. */
export function hostOf(context: Context): URL | null {
  const host = context.req.header("host");
  return URL.parse(host === undefined ? context.req.url : `http://${host}`);
}

/** Refuses a foreign `Host`, which is how DNS rebinding shows, and a foreign `Origin`. */
export function guard({ listen, names, origins }: GatewaySettings): MiddlewareHandler {
  const open = !isLoopback(listen);
  const ownNames = [...names, ...open ? machineNames() : []];
  // In a container, the gateway cannot know its machine's address. No site can rebind to a bare address.
  const isOwn = (name: string): boolean =>
    isLoopback(name) || ownNames.includes(name) || (open && (isPrivate(name) || machineAddresses().includes(name)));
  const servesClients = (name: string): boolean =>
    isLoopback(name) || ownNames.includes(name) || origins.some((site) => name === site || name.endsWith(`.${site}`)) ||
    machineAddresses().includes(name);

  return async (context, next) => {
    const host = hostOf(context);
    if (!host || !isOwn(bare(host.hostname))) {
      const name = quoted(host?.hostname ?? "");
      return context.text(`This gateway does not answer to the name ${name}. Its operator can add it to --names.`, 403);
    }
    if (isOwnOrigin(context)) return await next();
    // AsTeRICS clients are pages of other sites, or of other ports.
    const from = URL.parse(context.req.header("origin")!)?.hostname;
    const isClient = context.req.path.startsWith("/rest/");
    if (isClient && from && (from === host.hostname || servesClients(bare(from)))) return await next();
    return context.text("Pages from this origin may not use the gateway.", isClient ? 401 : 403);
  };
}

/** True also if the request names no origin. */
export function isOwnOrigin(context: Context): boolean {
  const origin = context.req.header("origin");
  return origin === undefined || URL.parse(origin)?.host === hostOf(context)!.host;
}

/** Whether another site's link or image, which carries no `Origin`, may have caused the request. */
export function isCrossSite(context: Context): boolean {
  const site = context.req.header("sec-fetch-site");
  if (context.req.header("origin") !== undefined) return false;
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  const referer = context.req.header("referer");
  if (referer !== undefined) return URL.parse(referer)?.host !== hostOf(context)!.host;
  // Over plain HTTP a browser does not name the site, and a page can withhold the referrer.
  return /AppleWebKit|Gecko|Trident/.test(context.req.header("user-agent") ?? "");
}

/** Pages run only our own scripts, load only from the gateway, and cannot be framed by another site. */
export function protectiveHeaders(): MiddlewareHandler {
  return async (context, next) => {
    await next();
    const { status, headers } = context.res;
    if (status === 101) return;
    headers.set("x-content-type-options", "nosniff");
    headers.set("cross-origin-resource-policy", "same-origin");
    headers.set("referrer-policy", "same-origin");
    if (headers.has("content-security-policy")) return;
    const isPage = headers.get("content-type")?.startsWith("text/html");
    headers.set("content-security-policy", isPage ? PAGE_POLICY : "default-src 'none'; frame-ancestors 'none'");
  };
}

const PAGE_POLICY = "default-src 'self'; img-src 'self' blob: data:; media-src 'self' blob:; object-src 'none'; " +
  "base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

/** Sends browsers on other machines to the secure port, so that no password crosses the network in the clear. */
export function passwordsOverTls(tlsPort: number): MiddlewareHandler {
  return async (context, next) => {
    const { address, secure } = connectionOf(context);
    const { hostname } = hostOf(context)!;
    const { path } = context.req;
    if (secure || isLoopback(address) || isLoopback(hostname)) return await next();
    const there = `https://${hostname}:${tlsPort}`;
    if (path.startsWith("/api/access/")) {
      return context.json({ error: { code: "refused", message: `Use ${there} for this.`, problems: [] } }, 403);
    }
    if (/^\/(rest\/|api\/|healthz$|metrics$|ca\.crt$)/.test(path)) return await next();
    const { pathname, search } = new URL(context.req.url);
    return context.redirect(there + pathname + search);
  };
}
