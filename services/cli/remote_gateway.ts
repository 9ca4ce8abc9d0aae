/** Talking to a gateway from the command line, on this machine or another. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ReplyOf, RequestName, RequestOf } from "../../broker/orchestrator_requests.ts";
import { failure, RequestError } from "../../broker/requests.ts";
import { MAIN_SLOT } from "../../broker/schemas.ts";
import { messageOf, Refusal } from "../../models/refusal.ts";
import { isLoopback } from "../gateway/mod.ts";
import { fromEnvironment } from "./options.ts";
import { reachWithoutProxy } from "./proxy.ts";
import { readUserFile } from "./user_files.ts";

export interface RemoteOptions {
  gateway?: URL;
  token?: string;
  ca?: string;
  slot?: string;
}

const THIS_MACHINE = "http://127.0.0.1:8081";

export function addRemoteOptions(command: Command, gateway = `the gateway (default: ${THIS_MACHINE})`): Command {
  return command.addOption(fromEnvironment(new Option("--gateway <url>", gateway).argParser(gatewayUrl)))
    .addOption(fromEnvironment(new Option("--token <token>", "an API token, if the gateway requires a login")))
    .addOption(fromEnvironment(new Option("--ca <file>", "the authority that signed the gateway's certificate")))
    .option("--slot <name>", `the gateway's slot (default: ${MAIN_SLOT})`);
}

/** A bare name means TLS on the usual port, so that a token is not sent in the clear by mistake. */
function gatewayUrl(text: string): URL {
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  if (!url || !/^https?:$/.test(url.protocol)) throw new InvalidArgumentError("Write it as https://HOST:8083.");
  if (text.includes("://")) return url;
  if (isLoopback(url.hostname) && url.port !== "8083") url.protocol = "http:";
  if (!/:\d+\/?$/.test(text)) url.port = url.protocol === "http:" ? "8081" : "8083";
  return url;
}

export class RemoteGateway {
  private constructor(
    private readonly origin: string,
    readonly slot: string,
    private readonly options: { headers: Record<string, string>; client?: Deno.HttpClient },
  ) {}

  static async of({ gateway, token, ca, slot = MAIN_SLOT }: RemoteOptions): Promise<RemoteGateway> {
    if (token !== undefined && !/^\s*\w+\s*$/.test(token)) throw new Refusal("That is no token. One begins with am_.");
    const authority = ca && new TextDecoder().decode(await readUserFile(ca, 2 ** 20));
    if (ca && !authority?.includes("BEGIN CERTIFICATE")) throw new Refusal(`${ca} holds no certificate in PEM form.`);
    const origin = gateway?.origin ?? THIS_MACHINE;
    if (!gateway || isLoopback(gateway.hostname)) reachWithoutProxy(origin);
    return new RemoteGateway(origin, slot, {
      headers: token ? { authorization: `Bearer ${token.trim()}` } : {},
      client: authority ? Deno.createHttpClient({ caCerts: [authority] }) : undefined,
    });
  }

  async ask<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>> {
    const { status, text } = await this.#post(name, JSON.stringify(request));
    if (status === 401) throw new Refusal("The gateway wants a valid API token. Give --token or ABLEMESH_TOKEN.");
    let reply;
    try {
      reply = JSON.parse(text);
    } catch {
      if (status === 403) throw new Refusal(text.slice(0, 300));
    }
    if (status === 200 && reply) return reply;
    const error = failure.safeParse(reply?.error).data;
    if (error) throw new RequestError(error.code, error.message, error.problems);
    throw new RequestError("unreachable", `${this.origin} does not answer as a gateway does (status ${status}).`);
  }

  /** The socket over which pages follow the slot. */
  live(): WebSocket {
    const url = `${this.origin.replace(/^http/, "ws")}/api/live?slot=${encodeURIComponent(this.slot)}`;
    // The DOM's types lack Deno's options.
    return new WebSocket(url, this.options as never);
  }

  async #post(name: string, body: string): Promise<{ status: number; text: string }> {
    try {
      const signal = AbortSignal.timeout(name === "slots/deploy" || name === "slots/activate" ? 120_000 : 35_000);
      const init = { ...this.options, method: "POST", body, redirect: "manual", signal } as const;
      const response = await fetch(`${this.origin}/api/${name}`, init);
      return { status: response.status, text: await response.text() };
    } catch (error) {
      const cause = messageOf((error as Error).cause ?? error);
      if (/certificate/i.test(cause)) {
        const remedy = /not valid for name|NotValidForName/i.test(cause)
          ? "is for other names. Its operator can add this one to --names"
          : "is not trusted. Give its authority, the gateway's ca.crt, with --ca";
        throw new Refusal(`The certificate of ${this.origin} ${remedy}.`);
      }
      const reason = cause.replace(/ \(os error.*/, "").split(": ").at(-1);
      throw new RequestError("unreachable", `The gateway at ${this.origin} cannot be reached (${reason}).`);
    }
  }
}
