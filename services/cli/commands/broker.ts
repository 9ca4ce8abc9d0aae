import type { Command } from "commander";
import { writeAtomically } from "../../../plugins/sdk/atomic_write.ts";
import { brokerUrlFile, joinBroker } from "../broker_access.ts";
import { runUntilStopped } from "../lifetime.ts";
import { dataOption } from "../options.ts";
import { type Endpoint, machinesOption, startOwnBroker } from "../own_broker.ts";
import { dataFolderPath, userPath } from "../user_files.ts";

interface Options {
  data?: string;
  machines?: Endpoint;
  name?: string;
  hostData?: string;
}

export default function (command: Command): void {
  command.description("run the broker alone; services on the same data folder find it there")
    .addOption(dataOption()).addOption(machinesOption())
    .option("--name <host>", "the host name under which the services reach it")
    .option("--host-data <dir>", "the data folder of hosts that should find it too, with a host's rights only")
    .action(({ data, machines: listen, name, hostData }: Options) =>
      runUntilStopped(async (atEnd) => {
        const { keeper, server } = await startOwnBroker(dataFolderPath(data), { listen, name }, atEnd);
        if (hostData) await writeAtomically(brokerUrlFile(userPath(hostData)), keeper.url("host", name), 0o600);
        const broker = await Promise.race([joinBroker(keeper.url("service"), "keeper", atEnd), server.failure]);
        server.settle();
        atEnd(keeper.serve(broker));
        console.log(`The broker is on port ${broker.nats.info?.port}.`);
      })
    );
}
