/** The gateway's requests about access, typed by their schemas. */
import type { z } from "zod";
import type { AccessRequests } from "../../broker/access_requests.ts";
import { send } from "./api.ts";

export type AccessReply<Name extends keyof AccessRequests> = z.output<AccessRequests[Name]["reply"]>;

export async function access<Name extends keyof AccessRequests>(
  name: Name,
  request: z.input<AccessRequests[Name]["request"]>,
): Promise<AccessReply<Name>> {
  return await (await send(`/api/${name}`, { method: "POST", body: JSON.stringify(request) })).json();
}
