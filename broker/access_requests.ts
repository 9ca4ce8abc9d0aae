/** What the gateway itself can be asked about access. It offers each request as `/api/<name>`. */
import { z } from "zod";
import type { Requests } from "./requests.ts";
import { nothing } from "./schemas.ts";

/** An operator may do everything, a user gets the desktop page, and a monitor reads the metrics. */
export const role = z.enum(["operator", "user", "monitor"]);
export type Role = z.infer<typeof role>;

const name = z.string().trim().normalize().regex(/^\P{Cc}{1,60}$/u, "use 1 to 60 characters on one line");
export const account = z.object({ name, role: role.exclude(["monitor"]) });

/** Something that lets its holder in: a browser's sign-in, a paired device, an API token or an unused pairing code. */
export const pass = z.object({
  id: z.string(),
  kind: z.enum(["session", "device", "token", "pairing"]),
  name,
  role,
  /** Milliseconds since 1970. */
  created: z.number(),
  expires: z.number().optional(),
});
export type Pass = z.infer<typeof pass>;

export const ACCESS_REQUESTS = {
  "access/me": {
    summary: "Whether a login is required, and who is signed in.",
    access: "anyone",
    reads: true,
    request: nothing,
    reply: z.object({ loginRequired: z.boolean(), name: z.string().optional(), role: role.optional() }),
  },
  "access/login": {
    summary: "Signs a browser in, with a cookie.",
    access: "anyone",
    request: z.object({ name, password: z.string().max(1000) }),
    reply: z.object({ role }),
  },
  "access/pair": {
    summary: "Signs a browser in as a user, for good, and uses up the pairing code.",
    access: "anyone",
    request: z.object({ code: z.string().max(100) }),
    reply: z.object({ role }),
  },
  "access/logout": { summary: "Signs this browser out.", access: "anyone", request: nothing, reply: nothing },
  "access/list": {
    summary: "The accounts, and every sign-in, paired device and token.",
    access: "operator",
    reads: true,
    request: nothing,
    reply: z.object({ accounts: z.array(account), passes: z.array(pass) }),
  },
  "access/account": {
    summary: "Adds an account, or replaces one and signs it out everywhere.",
    access: "operator",
    request: account.extend({ password: z.string().min(8, "use at least 8 characters").max(1000) }),
    reply: nothing,
  },
  "access/remove": {
    summary: "Removes an account, and signs it out everywhere. The last operator stays.",
    access: "operator",
    request: z.object({ name }),
    reply: nothing,
  },
  "access/token": {
    summary: "Makes an API token. It is shown only this once.",
    access: "operator",
    request: z.object({ name, role: role.default("operator") }),
    reply: z.object({ id: z.string(), token: z.string() }),
  },
  "access/pairing": {
    summary: "Makes a code that pairs one device within ten minutes.",
    access: "operator",
    request: z.object({ name }),
    reply: z.object({ id: z.string(), code: z.string() }),
  },
  "access/revoke": {
    summary: "Ends a sign-in, a pairing or a token, with its open connections.",
    access: "operator",
    request: z.object({ id: z.string() }),
    reply: nothing,
  },
} as const satisfies Requests;

export type AccessRequests = typeof ACCESS_REQUESTS;
