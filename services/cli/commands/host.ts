import type { Command } from "commander";
import { hostname } from "node:os";
import { brokerUrl } from "../broker_access.ts";
import { lockFolder } from "../folder_lock.ts";
import { offerOption, runHost } from "../hosting.ts";
import { runUntilStopped } from "../lifetime.ts";
import { loadMembership, type Membership } from "../membership.ts";
import { brokerOption, cameraOption, dataOption, isolateOption } from "../options.ts";
import { loadHostSettings } from "../settings_file.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("run a host alone, which offers this machine to the mesh that it has joined")
    .addOption(brokerOption()).addOption(dataOption())
    .option("--name <name>", "the host's name (default: the one it joined under, or the machine's)")
    .addOption(offerOption())
    .option("--home", "prefer this host for plugins that need no device")
    .addOption(isolateOption()).addOption(cameraOption())
    .action((options: Partial<Membership> & { data?: string; home?: boolean }) =>
      runUntilStopped(async (atEnd, finish) => {
        const data = dataFolderPath(options.data);
        loadHostSettings(data);
        const joined = options.broker ? undefined : await loadMembership(data);
        if (joined) await lockFolder(data, "machine", atEnd);
        const base = joined ?? { name: hostname(), broker: await brokerUrl(options) };
        await runHost({ ...base, ...options, role: options.home ? "home" : undefined }, atEnd, finish);
      })
    );
}
