/** What the keeper of the broker can be asked. The orchestrator passes the operator's requests on to it. */
import { z } from "zod";
import type { Requests } from "./requests.ts";
import { nothing } from "./schemas.ts";

const name = z.string().trim().regex(/^[^\p{C}]{1,40}$/u, "give the machine a name of up to 40 characters");
const address = z.string().trim().regex(
  /^([a-z\d_]([\w.-]{0,251}[a-z\d])?|\[[\da-f:]+\])(:\d{1,5})?$/i,
  "give a host name or an IP address, such as server.local or 192.168.1.10",
);

export const MACHINE_REQUESTS = {
  "machines/list": {
    summary: "The machines that have joined or are invited. Unless `open`, the broker takes none.",
    access: "operator",
    reads: true,
    request: nothing,
    reply: z.object({
      open: z.boolean(),
      release: z.string(),
      /** Where other machines may reach the broker, as far as it knows. */
      addresses: z.array(z.string()),
      machines: z.array(z.object({ name: z.string(), joinedAt: z.number().optional(), invited: z.boolean() })),
    }),
  },
  "machines/invite": {
    summary:
      "The command that joins one machine, once. It replaces an earlier credential of that name when it is used.",
    access: "operator",
    request: z.object({ name, address: address.optional() }),
    reply: z.object({ command: z.string(), expiresAt: z.number() }),
  },
  "machines/revoke": {
    summary: "Takes a machine's credential or invitation away, and disconnects it.",
    access: "operator",
    request: z.object({ name }),
    reply: nothing,
  },
} as const satisfies Requests;

export const KEEPER_REQUESTS = {
  ...MACHINE_REQUESTS,
  enrol: {
    summary: "Exchanges an invitation for the machine's own login.",
    request: z.object({ code: z.string() }),
    reply: z.object({ name: z.string(), user: z.string(), password: z.string(), release: z.string() }),
  },
} as const satisfies Requests;
