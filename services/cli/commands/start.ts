import type { Command } from "commander";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { SERVICE_HEAP_FLAGS } from "../../../broker/heap_flags.ts";
import { freePort } from "../../../broker/listening.ts";
import { type Orchestrator, orchestratorClient } from "../../../broker/orchestrator_client.ts";
import { type Needs, permissionFlags } from "../../../broker/permission_flags.ts";
import { writeModel } from "../../../models/acs_writer.ts";
import { Refusal } from "../../../models/refusal.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { PRIVATE_FOLDER } from "../../../plugins/sdk/data_folder.ts";
import { builtPages, type GatewaySettings, localUrl, machineAddresses, tlsPortOf } from "../../gateway/mod.ts";
import { brokerUrlFile, joinBroker } from "../broker_access.ts";
import { lockFolder } from "../folder_lock.ts";
import { addGatewayOptions, gatewayArguments } from "../gateway_options.ts";
import { startHost } from "../hosting.ts";
import { type AtEnd, runUntilStopped, TETHERED } from "../lifetime.ts";
import { brokerOption, cameraOption, dataOption, isolateOption } from "../options.ts";
import { type Endpoint, machinesOption, startOwnBroker } from "../own_broker.ts";
import { reachWithoutProxy } from "../proxy.ts";
import { addRemoteOptions, type RemoteOptions } from "../remote_gateway.ts";
import { commandRemotely, deployRemotely } from "../remote_models.ts";
import { loadHostSettings } from "../settings_file.ts";
import { Supervised } from "../supervised.ts";
import { dataFolderPath, readModelFile, userPath } from "../user_files.ts";

interface Options extends GatewaySettings, RemoteOptions {
  broker?: string;
  data?: string;
  isolate?: boolean;
  camera?: string;
  machines?: Endpoint;
}

const WELCOME = "welcome.acs";

export default function (command: Command): void {
  addGatewayOptions(command).description("run everything on this machine, or with --gateway start a model there")
    .argument("[model]", "a model file, or the name of a stored model, to start")
    .addOption(dataOption()).addOption(isolateOption()).addOption(cameraOption())
    .addOption(brokerOption()).addOption(machinesOption().conflicts("broker"));
  addRemoteOptions(command, "a running gateway, on which to start the model or go on with the deployed one")
    .action((model: string | undefined, options: Options) => {
      if (options.gateway) return model ? deployRemotely(model, true, options) : commandRemotely("start", options);
      if (options.slot) throw new Refusal("--slot goes with --gateway.");
      return runUntilStopped((atEnd) => start(model, options, atEnd));
    });
}

async function start(model: string | undefined, options: Options, atEnd: AtEnd): Promise<void> {
  const port = freePort(options.port, options.listen);
  const wantedTlsPort = tlsPortOf(options);
  const tlsPort = wantedTlsPort === 0 ? freePort(0, options.listen) : wantedTlsPort;
  const address = localUrl(options.listen, port);
  reachWithoutProxy(address);
  const data = dataFolderPath(options.data);
  loadHostSettings(data);
  const xml = model && existsSync(userPath(model)) ? writeModel(await readModelFile(model, console.error)) : undefined;
  await lockFolder(data, "start", atEnd);
  const pages = await builtPages(() => console.log("Building the web pages, once."));

  const children: Supervised[] = [];
  const supervise = (name: string, command: string, options: Deno.CommandOptions): Supervised => {
    const child = new Supervised(name, command, options);
    children.push(child);
    atEnd(() => child.stop());
    return child;
  };
  const own = options.broker ? undefined : await startOwnBroker(data, { listen: options.machines }, atEnd);
  if (own) {
    children.push(own.server);
    atEnd(() => Deno.remove(brokerUrlFile(data)));
  }
  const url = options.broker ?? own!.keeper.url("service");
  const main = join(import.meta.dirname!, "../main.ts");
  const service = (name: string, needs: Needs, ...args: string[]): Supervised =>
    supervise(name, Deno.execPath(), {
      args: ["run", "--quiet", ...SERVICE_HEAP_FLAGS, ...permissionFlags(url, needs), main, name, ...args],
      env: { NATS_URL: url, [TETHERED]: "1", ABLEMESH_PAGES: pages },
    });
  const certificate = [options.tlsCert, options.tlsKey].filter((path) => path !== undefined);
  const gatewayNeeds = { network: true, read: certificate, write: [join(data, PRIVATE_FOLDER)] };
  service("gateway", gatewayNeeds, "--data", data, ...gatewayArguments({ ...options, port, tlsPort }));
  const orchestrator = service(
    "orchestrator",
    { write: [data] },
    "--data",
    data,
    ...model ? [] : ["--welcome", WELCOME],
  );
  const unlessFailed = <T>(work: Promise<T>): Promise<T> =>
    Promise.race([work, ...children.map(({ failure }) => failure)]);

  const [broker, catalogue] = await unlessFailed(Promise.all([joinBroker(url, "start", atEnd), loadCatalogue()]));
  const { isolate, camera } = options;
  if (own) atEnd(own.keeper.serve(broker));
  const brokerUrl = own?.keeper.url("host") ?? url;
  const host = startHost(broker, { name: "home", role: "home", brokerUrl, catalogue, isolate, camera }, atEnd);
  // It goes before the host, so that it takes the host's going for no fault.
  atEnd(() => orchestrator.stop());

  await unlessFailed(answering(address, orchestratorClient(broker.nats)));
  for (const child of children) child.settle();
  if (model) await startModel(orchestratorClient(broker.nats), model, xml);
  if (!host.offers.includes("desktop")) {
    console.log("There is no display here, so models that use the mouse or keyboard wait for a host with one.");
  }
  if (own?.keeper.notice) console.log(own.keeper.notice);
  if (tlsPort) console.log(`With TLS, it is at ${secureUrls(options, tlsPort).join(", ")}.`);
  console.log(`Ablemesh is at ${address} (editor: /acs, desktop: /are). Ctrl-C ends it.`);
}

function secureUrls({ listen, names }: GatewaySettings, tlsPort: number): string[] {
  const own = ["0.0.0.0", "::"].includes(listen) ? machineAddresses().filter((one) => !one.includes(":")) : [];
  return [...new Set([...names, ...own.length > 0 ? own : [listen]])].map((host) => localUrl(host, tlsPort, "https"));
}

/** Resolves once the gateway answers, the orchestrator behind it, and the host behind that. */
async function answering(address: string, ask: Orchestrator): Promise<void> {
  const isUp = async (): Promise<boolean> =>
    (await (await fetch(`${address}/healthz`)).json()).orchestrator && (await ask("hosts/list", {})).hosts.length > 0;
  while (!await isUp().catch(() => false)) await new Promise((resolve) => setTimeout(resolve, 25));
}

async function startModel(ask: Orchestrator, file: string, xml: string | undefined): Promise<void> {
  const patience = { timeoutMs: 120_000 };
  await (xml ? ask("slots/deploy", { xml, start: true }, patience) : ask("slots/activate", { file }, patience));
}
