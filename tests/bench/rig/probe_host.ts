/** A host like any other, whose catalogue also holds the probe. The argument is its name. */
import { connectBroker } from "../../../broker/connection.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { Host } from "../../../services/host/mod.ts";

const [name, brokerUrl] = [Deno.args[0]!, Deno.env.get("NATS_URL")!];
const catalogue = new Map([
  ...await loadCatalogue(),
  ...await loadCatalogue(["sensors/../../tests/bench/rig/probe.ts"]),
]);
const role = name === "home" ? "home" : undefined;
const host = new Host(await connectBroker(brokerUrl, name), { name, brokerUrl, catalogue, offers: [], role });
Deno.addSignalListener("SIGTERM", () => host.stop().then(() => Deno.exit()));
