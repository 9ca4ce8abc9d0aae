import type { Command } from "commander";
import { addRemoteOptions, RemoteGateway, type RemoteOptions } from "../remote_gateway.ts";
import { statusText } from "../remote_models.ts";
import { oneLine } from "../service_log.ts";

export default function (command: Command): void {
  addRemoteOptions(command).description("show a gateway's slots and hosts, or with --slot one slot")
    .option("--json", "as one line of JSON")
    .action(async (options: RemoteOptions & { json?: true }) => {
      const gateway = await RemoteGateway.of(options);
      const { slot } = options;
      const { slots } = slot
        ? { slots: [await gateway.ask("slots/status", { slot })] }
        : await gateway.ask("slots/list", {});
      const hosts = slot ? undefined : (await gateway.ask("hosts/list", {})).hosts;
      if (options.json) return console.log(JSON.stringify({ slots, hosts }));
      for (const status of slots) console.log(statusText(status));
      for (const { name, online, problem, offers } of hosts ?? []) {
        console.log(
          oneLine(`Host ${name}: ${problem ?? (online ? `online, offers ${offers.join(", ")}` : "offline")}`),
        );
      }
    });
}
