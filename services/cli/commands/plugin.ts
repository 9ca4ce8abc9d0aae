import type { Command } from "commander";
import { hostname } from "node:os";
import { shortTypeName } from "../../../models/plugin_description.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { brokerUrl, joinBroker } from "../broker_access.ts";
import { startHost } from "../hosting.ts";
import { runUntilStopped } from "../lifetime.ts";
import { brokerOption, cameraOption, dataOption } from "../options.ts";
import { loadHostSettings } from "../settings_file.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("run one plugin service alone; models then use it in place of a host's")
    .argument("<name>", "a type, such as Threshold or asterics.Threshold")
    .addOption(brokerOption()).addOption(dataOption()).addOption(cameraOption())
    .action((wanted: string, options: { broker?: string; data?: string; camera?: string }) =>
      runUntilStopped(async (atEnd) => {
        loadHostSettings(dataFolderPath(options.data));
        const all = await loadCatalogue();
        const type = all.has(wanted)
          ? wanted
          : all.keys().find((id) => shortTypeName(id).toLowerCase() === wanted.toLowerCase());
        if (!type) throw new Refusal(`There is no plugin ${quoted(wanted)}. "ablemesh plugins" lists them.`);
        const name = `${shortTypeName(type)} on ${hostname()}`;
        const url = await brokerUrl(options);
        const catalogue = new Map([[type, all.get(type)!]]);
        const { camera } = options;
        startHost(
          await joinBroker(url, name, atEnd),
          { name, brokerUrl: url, catalogue, role: "dedicated", camera },
          atEnd,
        );
        console.log(`${type} is offered as "${name}".`);
      })
    );
}
