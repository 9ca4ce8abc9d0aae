/** What a machine keeps of having joined a mesh. */
import { join } from "node:path";
import { z } from "zod";
import { brokerAddress } from "../../broker/address.ts";
import { connectOnce, isRefusedLogin } from "../../broker/connection.ts";
import { certificateOf, type Invitation, loginOfCode } from "../../broker/invitation.ts";
import { KEEPER_REQUESTS } from "../../broker/machine_requests.ts";
import { RELEASE } from "../../broker/release.ts";
import { despiteReloads } from "../../broker/reloads.ts";
import { client, RequestError } from "../../broker/requests.ts";
import { subjects } from "../../broker/subjects.ts";
import { CAPABILITIES } from "../../models/plugin_description.ts";
import { messageOf, Refusal } from "../../models/refusal.ts";
import { writeAtomically } from "../../plugins/sdk/atomic_write.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";

const membership = z.object({
  name: z.string(),
  /** With the machine's login and the broker's certificate. */
  broker: z.string(),
  offer: z.array(z.enum(CAPABILITIES)).optional(),
  isolate: z.boolean().optional(),
  camera: z.string().optional(),
});
export type Membership = z.infer<typeof membership>;

const fileIn = (data: string): string => join(data, PRIVATE_FOLDER, "machine.json");

export async function loadMembership(data: string): Promise<Membership | undefined> {
  try {
    return membership.parse(JSON.parse(await Deno.readTextFile(fileIn(data))));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw new Refusal(`${fileIn(data)} cannot be read. Join this machine again from the editor's Hosts view.`);
  }
}

export function saveMembership(data: string, content: Membership): Promise<void> {
  return writeAtomically(fileIn(data), JSON.stringify(content, null, 2), 0o600);
}

/** Exchanges the invitation for this machine's own login. */
export function enrol(invitation: Invitation): Promise<Pick<Membership, "name" | "broker">> {
  // A reload can also drop a connection just after its login has been accepted.
  const wasDropped = (error: unknown): boolean => error instanceof RequestError && error.code === "unreachable";
  return despiteReloads(() => exchange(invitation), (error) => !wasDropped(error));
}

async function exchange(invitation: Invitation): Promise<Pick<Membership, "name" | "broker">> {
  const { server, code } = invitation;
  const certificate = await certificateOf(invitation);
  const nats = await connectOnce(brokerAddress(server, loginOfCode(code), certificate), "invited").catch((error) => {
    throw new Refusal(
      isRefusedLogin(error)
        ? "This invitation is used or has expired. Make a new one."
        : `The broker at ${server} cannot be reached (${messageOf(error)}).`,
    );
  });
  try {
    const { name, release, ...login } = await client(nats, subjects.keeper, KEEPER_REQUESTS, "The broker")("enrol", {
      code,
    });
    if (release !== RELEASE) {
      console.error(`This machine has Ablemesh ${RELEASE}, and the server ${release}. Install the same on both.`);
    }
    return { name, broker: brokerAddress(server, login, certificate) };
  } finally {
    await nats.close();
  }
}
