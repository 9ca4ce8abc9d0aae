/** Keeps other sites away: whoever controls the gateway can type on the user's computer. */
import type { Context, MiddlewareHandler } from "hono";

/** Whether a host name, as a URL spells it, means this machine. */
export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\]|::1)$/.test(hostname);
}

/** Refuses a foreign `Host`, which is how DNS rebinding shows, and a foreign `Origin`. */
export function guard(): MiddlewareHandler {
  return async (context, next) => {
    const host = URL.parse(`http://${context.req.header("host") ?? ""}`);
    if (!host || !isLoopback(host.hostname)) return context.text("This gateway answers only to localhost.", 403);
    const origin = context.req.header("origin");
    if (origin === undefined) return await next();
    const from = URL.parse(origin);
    // AsTeRICS clients on this machine have a port of their own.
    const allowed = context.req.path.startsWith("/rest/")
      ? from && isLoopback(from.hostname)
      : from?.host === host.host;
    return allowed ? await next() : context.text("Pages from this origin may not use the gateway.", 401);
  };
}

/** Whether another site's link or image, which carries no `Origin`, has caused the request. */
export function isCrossSite(context: Context): boolean {
  const site = context.req.header("sec-fetch-site");
  if (context.req.header("origin") !== undefined) return false;
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  const referer = context.req.header("referer");
  return referer !== undefined && URL.parse(referer)?.host !== context.req.header("host");
}
