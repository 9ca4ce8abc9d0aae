/** Running a host from a command. */
import { existsSync } from "node:fs";
import type { Broker } from "../../broker/connection.ts";
import { Host, type HostOptions } from "../host/mod.ts";
import type { AtEnd } from "./lifetime.ts";
import { userPath } from "./user_files.ts";

/** `camera` becomes the host's setting of that name. */
export function startHost(
  broker: Broker,
  { camera, ...options }: HostOptions & { camera?: string },
  atEnd: AtEnd,
): Host {
  if (camera) Deno.env.set("ABLEMESH_CAMERA", existsSync(userPath(camera)) ? userPath(camera) : camera);
  const host = new Host(broker, options);
  atEnd(() => host.stop());
  return host;
}
