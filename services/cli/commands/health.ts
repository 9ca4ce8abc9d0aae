import { Argument, type Command } from "commander";
import type { NatsConnection } from "nats";
import { connectOnce } from "../../../broker/connection.ts";
import { orchestratorClient } from "../../../broker/orchestrator_client.ts";
import { listen } from "../../../broker/requests.ts";
import { BEAT_MS, hostBeat, MISSED_BEATS } from "../../../broker/service_protocol.ts";
import { subjects } from "../../../broker/subjects.ts";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import { brokerUrl } from "../broker_access.ts";
import { brokerOption, dataOption, portOption } from "../options.ts";
import { reachWithoutProxy } from "../proxy.ts";

interface Options {
  broker?: string;
  data?: string;
  port: number;
  name: string;
}

const PATIENCE_MS = (MISSED_BEATS + 1) * BEAT_MS;

const CHECKS: Record<string, (options: Options) => Promise<unknown>> = {
  broker: (options) => onBroker(options, (nats) => nats.flush()),
  orchestrator: (options) =>
    onBroker(options, (nats) => orchestratorClient(nats)("slots/status", {}, { timeoutMs: PATIENCE_MS })),
  host: (options) =>
    onBroker(options, (nats) =>
      new Promise<void>((resolve, reject) => {
        listen(nats, subjects.hostBeat, hostBeat, ({ name }) => name === options.name && resolve());
        Deno.unrefTimer(setTimeout(reject, PATIENCE_MS, new Error(`"${options.name}" is silent`)));
      })),
  async gateway({ port }): Promise<void> {
    const url = `http://127.0.0.1:${port}/healthz`;
    reachWithoutProxy(url);
    const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
  },
};

export default function (command: Command): void {
  command.description("end with 0 if one part of this server works, for a container's health check")
    .addArgument(new Argument("<part>").choices(Object.keys(CHECKS)))
    .option("--name <name>", "the host's name", "home")
    .addOption(brokerOption()).addOption(dataOption()).addOption(portOption())
    .action(async (part: string, options: Options) => {
      await CHECKS[part]!(options).catch((error) => {
        throw new Refusal(`The ${part} does not work: ${messageOf(error)}`);
      });
    });
}

async function onBroker(options: Options, check: (nats: NatsConnection) => Promise<unknown>): Promise<void> {
  const nats = await connectOnce(await brokerUrl(options), "health check");
  await check(nats).finally(() => nats.close());
}
