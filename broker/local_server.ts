/** How to run a nats-server of our own. */
import { existsSync } from "node:fs";
import { type Login, permissionsOf } from "./access_rules.ts";

export interface ServerSettings {
  hostname: string;
  port: number;
  logins: Login[];
  /** With these files, it takes no connection without TLS. */
  tls?: { certificate: string; key: string };
}

export interface ServerCommand {
  command: string;
  args: string[];
}

/** The text of a configuration file, which keeps the passwords off any command line. */
export function serverConfiguration({ hostname, port, logins, tls }: ServerSettings): string {
  const users = logins.map((login) => ({
    user: login.user,
    password: login.password,
    permissions: permissionsOf(login),
  }));
  const network = tls && {
    tls: { cert_file: tls.certificate, key_file: tls.key, timeout: 10 },
    // What piles up for a machine that has gone slows the senders down, so it must not be kept for minutes.
    ping_interval: "3s",
    ping_max: 3,
    write_deadline: "5s",
  };
  return JSON.stringify({ host: hostname, port, authorization: { timeout: 10, users }, ...network }, null, 2);
}

export function serverCommand(program: string, configuration: string): ServerCommand {
  // Where the system can, the server ends with this process, even if that is killed.
  const tether = existsSync("/usr/bin/setpriv") ? ["/usr/bin/setpriv", "--pdeathsig", "TERM"] : [];
  const [command, ...args] = [...tether, program, "--config", configuration];
  return { command: command!, args };
}
