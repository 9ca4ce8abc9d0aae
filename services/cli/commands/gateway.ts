import type { Command } from "commander";
import { freePort } from "../../../broker/listening.ts";
import { builtPages, startGateway } from "../../gateway/mod.ts";
import { brokerUrl, joinBroker } from "../broker_access.ts";
import { runUntilStopped, TETHERED } from "../lifetime.ts";
import { brokerOption, dataOption, portOption } from "../options.ts";

export default function (command: Command): void {
  command.description("run the gateway alone").addOption(brokerOption()).addOption(dataOption()).addOption(portOption())
    .action((options: { broker?: string; data?: string; port: number }) =>
      runUntilStopped(async (atEnd) => {
        freePort(options.port);
        const url = await brokerUrl(options);
        const pages = await builtPages(() => console.log("Building the web pages, once."));
        const gateway = startGateway(await joinBroker(url, "gateway", atEnd), { port: options.port, pages });
        atEnd(gateway.stop);
        if (!Deno.env.get(TETHERED)) console.log(`The gateway is at ${gateway.url}`);
      })
    );
}
