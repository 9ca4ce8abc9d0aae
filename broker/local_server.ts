/** How to run a nats-server for this machine alone. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "./listening.ts";

export interface LocalServer {
  /** With the login in it. */
  url: string;
  command: string;
  args: string[];
}

/** Writes the configuration into `folder`: loopback, a free port and a new password, which no command line shows. */
export async function configureLocalServer(program: string, folder: string): Promise<LocalServer> {
  const password = crypto.randomUUID().replaceAll("-", "");
  const port = freePort();
  const file = join(folder, "nats.conf");
  await Deno.mkdir(folder, { recursive: true, mode: 0o700 });
  const lines = [`listen: "127.0.0.1:${port}"`, `authorization { user: "ablemesh", password: "${password}" }`];
  await Deno.writeTextFile(file, `${lines.join("\n")}\n`, { mode: 0o600 });

  // Where the system can, the server ends with this process, even if that is killed.
  const tether = existsSync("/usr/bin/setpriv") ? ["/usr/bin/setpriv", "--pdeathsig", "TERM"] : [];
  const [command, ...args] = [...tether, program, "--config", file];
  return { url: `nats://ablemesh:${password}@127.0.0.1:${port}`, command: command!, args };
}
