/** Running a host from a command. */
import { InvalidArgumentError, Option } from "commander";
import { existsSync } from "node:fs";
import { type Broker, LoginRefusal } from "../../broker/connection.ts";
import { CAPABILITIES, type Capability } from "../../models/plugin_description.ts";
import { Refusal } from "../../models/refusal.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { Host, type HostOptions } from "../host/mod.ts";
import { joinBroker } from "./broker_access.ts";
import type { AtEnd } from "./lifetime.ts";
import type { Membership } from "./membership.ts";
import { userPath } from "./user_files.ts";

export const offerOption = (): Option =>
  new Option("--offer <list>", `what to offer, of ${CAPABILITIES.join(", ")} (default: what is there)`)
    .argParser(capabilities);

function capabilities(list: string): Capability[] {
  const names = list.split(",").map((name) => name.trim().toLowerCase()).filter(Boolean);
  const unknown = names.find((name) => !CAPABILITIES.includes(name as Capability));
  if (unknown) throw new InvalidArgumentError(`"${unknown}" is not one of ${CAPABILITIES.join(", ")}.`);
  return names as Capability[];
}

/** A file by its whole path, so that it is found from any folder. */
export function cameraSource(given: string): string {
  return existsSync(userPath(given)) ? userPath(given) : given;
}

/** `camera` becomes the host's setting of that name. */
export function startHost(
  broker: Broker,
  { camera, ...options }: HostOptions & { camera?: string },
  atEnd: AtEnd,
): Host {
  if (camera) Deno.env.set("ABLEMESH_CAMERA", cameraSource(camera));
  const host = new Host(broker, options);
  atEnd(() => host.stop());
  return host;
}

/** Runs a host as this process's only work. It outlasts any outage, and ends if its credential is revoked. */
export async function runHost(
  { name, broker: url, offer: offers, isolate, camera, role }: Membership & Pick<HostOptions, "role">,
  atEnd: AtEnd,
  finish: (code: number) => void,
): Promise<void> {
  const refusal = `The broker does not take the login of "${name}". If it was revoked, join this machine again.`;
  const refused = Promise.withResolvers<void>();
  const [broker, catalogue] = await Promise.all([
    joinBroker(url, `host ${name}`, atEnd, { onRefused: refused.resolve }),
    loadCatalogue(),
  ]).catch((error) => Promise.reject(error instanceof LoginRefusal ? new Refusal(refusal) : error));
  const host = startHost(broker, { name, brokerUrl: url, catalogue, offers, role, isolate, camera }, atEnd);
  const hush = broker.onChange((connected) =>
    console.log(connected ? "The broker is back." : "Waiting for the broker.")
  );
  refused.promise.then(() => {
    hush();
    console.error(refusal);
    finish(1);
  });
  console.log(`Host "${name}" offers ${host.offers.join(", ")}.`);
}
