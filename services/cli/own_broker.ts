/** Running a broker of our own from a command. */
import { InvalidArgumentError, Option } from "commander";
import { isIP } from "node:net";
import { join } from "node:path";
import { BROKER_PORT } from "../../broker/address.ts";
import { listening } from "../../broker/listening.ts";
import { serverCommand } from "../../broker/local_server.ts";
import { serverProgram } from "../../broker/server_program.ts";
import { writeAtomically } from "../../plugins/sdk/atomic_write.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";
import { Keeper } from "../keeper/mod.ts";
import { brokerUrlFile } from "./broker_access.ts";
import { lockFolder } from "./folder_lock.ts";
import type { AtEnd } from "./lifetime.ts";
import { Supervised } from "./supervised.ts";

export interface Endpoint {
  hostname: string;
  port: number;
}

export const machinesOption = (): Option =>
  new Option("--machines [address:port]", "let other machines join, over TLS").preset(`0.0.0.0:${BROKER_PORT}`)
    .argParser(endpoint);

function endpoint(text: string): Endpoint {
  const url = URL.parse(`tls://${text.trim().replace(/^:?(\d+)$/, "0.0.0.0:$1").replace(/^localhost\b/, "127.0.0.1")}`);
  const hostname = url?.hostname.replace(/^\[|\]$/g, "") ?? "";
  if (isIP(hostname) && url!.port !== "0") return { hostname, port: Number(url!.port || BROKER_PORT) };
  throw new InvalidArgumentError(
    "Use an address of this machine, a port, or both, such as 0.0.0.0:4222. A model's name goes before this option.",
  );
}

/** Starts nats-server, and leaves the services' address and login in the data folder. They reach it as `name`. */
export async function startOwnBroker(
  data: string,
  { listen, name }: { listen?: Endpoint; name?: string },
  atEnd: AtEnd,
): Promise<{ keeper: Keeper; server: Supervised }> {
  await lockFolder(data, "broker", atEnd);
  if (listen) listening(listen.port, () => Deno.listen(listen).close(), "--machines");
  const folder = join(data, PRIVATE_FOLDER);
  const program = await serverProgram({ cache: folder, onFetch: console.log });
  // Windows has no such signal. There the server ends, and is started again.
  const reload = (): void => server.signal(Deno.build.os === "windows" ? "SIGTERM" : "SIGHUP");
  const keeper = await Keeper.open({ folder, listen, reload, onDamage: console.error });
  const { command, args } = serverCommand(program, keeper.configuration);
  const server = new Supervised("broker", command, { args, stdout: "null", stderr: "null" });
  atEnd(() => server.stop());
  await writeAtomically(brokerUrlFile(data), keeper.url("service", name), 0o600);
  return { keeper, server };
}
