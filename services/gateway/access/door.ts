/** Tells who is asking, and whether they may. */
import type { Context, MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import type { Pass, Role } from "../../../broker/access_requests.ts";
import { type GatewaySettings, requiresLogin } from "../settings.ts";
import type { Accounts } from "./accounts.ts";
import { addressList } from "./addresses.ts";
import { connectionOf, isOwnOrigin } from "./guard.ts";

/** What a route asks of its caller. `client` is the AsTeRICS API. */
export type Need = Role | "client" | "anyone";

/** The longest that browsers keep a cookie. Each visit to a page starts it anew. */
const COOKIE_SECONDS = 400 * 86_400;
const REVIEW_MS = 1000;

export class Door {
  readonly loginRequired: boolean;
  readonly #trusts: (address: string) => boolean;
  readonly #held = new Map<() => void, Pass>();
  readonly #pulse: ReturnType<typeof setInterval> | undefined;

  constructor(settings: GatewaySettings, readonly accounts: Accounts) {
    this.loginRequired = requiresLogin(settings);
    this.#trusts = addressList(settings.trust);
    const look = (): Promise<void> => accounts.refresh().catch(() => {}).then(() => this.review());
    if (this.loginRequired) this.#pulse = setInterval(look, REVIEW_MS);
  }

  /** Whether an AsTeRICS client, which cannot log in, is let in from there. */
  admitsClient(address: string): boolean {
    return !this.loginRequired || this.#trusts(address);
  }

  /** A token that `ablemesh access` has made this moment is not known yet. */
  catchUp(): MiddlewareHandler {
    return async (context, next) => {
      if (context.req.header("authorization") && !this.passOf(context)) await this.accounts.refresh().catch(() => {});
      await next();
    };
  }

  passOf(context: Context): Pass | undefined {
    const token = /^Bearer +(\S+)$/i.exec(context.req.header("authorization") ?? "")?.[1];
    return (token ? [token] : cookiesOf(context)).map((secret) => this.accounts.passOf(secret)).find(Boolean);
  }

  allows(context: Context, need: Need): boolean {
    if (!this.loginRequired || need === "anyone") return true;
    if (need === "client" && this.#trusts(connectionOf(context).address)) return true;
    const role = this.passOf(context)?.role;
    return role === "operator" || role === need;
  }

  /** Refuses in the manner of the API that the route is part of. */
  require(need: Need): MiddlewareHandler {
    return async (context, next) => this.allows(context, need) ? await next() : this.refusal(context, need);
  }

  refusal(context: Context, need: Need): Response {
    const known = this.passOf(context) !== undefined;
    const { address } = connectionOf(context);
    const message = known
      ? "Only an operator may do this."
      : need === "client"
      ? `Send an API token, or have the operator add this address, ${address}, to --trust.`
      : "Sign in, or send a valid API token.";
    if (!known) context.header("www-authenticate", 'Bearer realm="Ablemesh"');
    const status = known ? 403 : 401;
    if (!context.req.path.startsWith("/api/")) return context.text(message, status);
    return context.json({ error: { code: "refused", message, problems: [] } }, status);
  }

  /** Calls `end` if the pass that opened a socket or stream is revoked. The function says that it has closed. */
  hold(pass: Pass | undefined, end: () => void): () => void {
    if (pass && this.loginRequired) this.#held.set(end, pass);
    return () => this.#held.delete(end);
  }

  review(): void {
    for (const [end, pass] of this.#held) if (!this.accounts.isValid(pass) && this.#held.delete(end)) end();
  }

  /** Gives the browser its cookie. Empty text takes it away. */
  remember(context: Context, secret: string): void {
    const secure = connectionOf(context).secure || !!context.req.header("origin")?.startsWith("https:");
    sendCookie(context, secure ? SECURE_COOKIE : PLAIN_COOKIE, secret);
  }

  /** So that a device that is in use stays signed in. */
  renew(context: Context): void {
    for (const name of [SECURE_COOKIE, PLAIN_COOKIE]) {
      const secret = getCookie(context, name);
      if (secret && this.accounts.passOf(secret)) sendCookie(context, name, secret);
    }
  }

  close(): void {
    clearInterval(this.#pulse);
  }
}

/** Two names, since a page on plain HTTP may not replace a secure cookie. */
const [SECURE_COOKIE, PLAIN_COOKIE] = ["__Host-ablemesh", "ablemesh"];

/** A browser also sends the cookie for pages on other ports of this machine, which are not ours. */
function cookiesOf(context: Context): string[] {
  return isOwnOrigin(context) ? [SECURE_COOKIE, PLAIN_COOKIE].flatMap((name) => getCookie(context, name) ?? []) : [];
}

function sendCookie(context: Context, name: string, secret: string): void {
  const maxAge = secret ? COOKIE_SECONDS : 0;
  setCookie(context, name, secret, {
    path: "/",
    httpOnly: true,
    sameSite: "Lax",
    secure: name === SECURE_COOKIE,
    maxAge,
  });
}
