import type { Command } from "commander";
import { Orchestrator } from "../../orchestrator/mod.ts";
import { brokerUrl, joinBroker } from "../broker_access.ts";
import { lockFolder } from "../folder_lock.ts";
import { runUntilStopped } from "../lifetime.ts";
import { brokerOption, dataOption } from "../options.ts";
import { serviceLog } from "../service_log.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("run the orchestrator alone").addOption(brokerOption()).addOption(dataOption())
    .option("--welcome <model>", "the stored model to start if there is no other")
    .action((options: { broker?: string; data?: string; welcome?: string }) =>
      runUntilStopped(async (atEnd) => {
        const data = dataFolderPath(options.data);
        await lockFolder(data, "orchestrator", atEnd);
        const broker = await joinBroker(await brokerUrl(options), "orchestrator", atEnd);
        const orchestrator = await Orchestrator.start(broker, {
          data,
          welcome: options.welcome,
          onLog: serviceLog("orchestrator", data),
        });
        atEnd(() => orchestrator.stop());
      })
    );
}
