import type { Command } from "commander";
import { freePort } from "../../../broker/listening.ts";
import { builtPages, FIRST_OPERATOR, type GatewaySettings, startGateway } from "../../gateway/mod.ts";
import { brokerUrl, joinBroker } from "../broker_access.ts";
import { addGatewayOptions } from "../gateway_options.ts";
import { runUntilStopped, TETHERED } from "../lifetime.ts";
import { brokerOption, dataOption } from "../options.ts";
import { serviceLog } from "../service_log.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  addGatewayOptions(command.description("run the gateway alone").addOption(brokerOption()).addOption(dataOption()))
    .action((options: GatewaySettings & { broker?: string; data?: string }) =>
      runUntilStopped(async (atEnd) => {
        freePort(options.port, options.listen);
        const [url, data] = [await brokerUrl(options), dataFolderPath(options.data)];
        const write = serviceLog("gateway", data);
        // `start` has built them, since the gateway that it runs may not start a program.
        const pages = Deno.env.get("ABLEMESH_PAGES") ??
          await builtPages(() => console.log("Building the web pages, once."));
        const { firstPassword, ...gateway } = await startGateway(await joinBroker(url, "gateway", atEnd), {
          ...options,
          data,
          pages,
          log: (level, message) => write({ at: Date.now(), level, message }),
        });
        atEnd(gateway.stop);
        if (firstPassword) {
          const { password, file } = firstPassword;
          console.log(`Sign in as "${FIRST_OPERATOR}" with the password ${password} (it is also in ${file}).`);
        }
        const urls = [gateway.url, gateway.secureUrl].filter(Boolean).join(" and ");
        if (!Deno.env.get(TETHERED)) console.log(`The gateway is at ${urls}`);
      })
    );
}
