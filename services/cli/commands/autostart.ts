import { Argument, type Command } from "commander";
import { startAtLogin, stopStartingAtLogin } from "../login_item.ts";
import { loadMembership } from "../membership.ts";
import { dataOption } from "../options.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("start at login: the host on a machine that has joined, and otherwise everything")
    .addArgument(new Argument("<state>").choices(["on", "off"]))
    .argument("[options...]", 'after "--", more options for "ablemesh host" or "ablemesh start"')
    .addOption(dataOption())
    .action(async (state: string, more: string[], options: { data?: string }) => {
      if (state === "off") return console.log(await stopStartingAtLogin());
      const data = dataFolderPath(options.data);
      console.log(await startAtLogin([await loadMembership(data) ? "host" : "start", "--data", data, ...more]));
    });
}
