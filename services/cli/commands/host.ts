import { type Command, InvalidArgumentError } from "commander";
import { hostname } from "node:os";
import { CAPABILITIES, type Capability } from "../../../models/plugin_description.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { brokerUrl, joinBroker } from "../broker_access.ts";
import { startHost } from "../hosting.ts";
import { runUntilStopped } from "../lifetime.ts";
import { brokerOption, cameraOption, dataOption, isolateOption } from "../options.ts";

interface Options {
  broker?: string;
  data?: string;
  name: string;
  offer?: Capability[];
  home?: boolean;
  isolate?: boolean;
  camera?: string;
}

export default function (command: Command): void {
  command.description("run a host alone, which offers this machine to the mesh")
    .addOption(brokerOption()).addOption(dataOption())
    .option("--name <name>", "the host's name", hostname())
    .option("--offer <list>", `what to offer, of ${CAPABILITIES.join(", ")} (default: what is there)`, capabilities)
    .option("--home", "prefer this host for plugins that need no device")
    .addOption(isolateOption()).addOption(cameraOption())
    .action((options: Options) =>
      runUntilStopped(async (atEnd) => {
        const { name, offer: offers, isolate, camera } = options;
        const url = await brokerUrl(options);
        const [broker, catalogue] = await Promise.all([joinBroker(url, `host ${name}`, atEnd), loadCatalogue()]);
        const role = options.home ? "home" : undefined;
        const host = startHost(broker, { name, brokerUrl: url, catalogue, offers, role, isolate, camera }, atEnd);
        console.log(`Host "${name}" offers ${host.offers.join(", ")}.`);
      })
    );
}

function capabilities(list: string): Capability[] {
  const names = list.split(",").map((name) => name.trim().toLowerCase()).filter(Boolean);
  const unknown = names.find((name) => !CAPABILITIES.includes(name as Capability));
  if (unknown) throw new InvalidArgumentError(`"${unknown}" is not one of ${CAPABILITIES.join(", ")}.`);
  return names as Capability[];
}
