import type { Command } from "commander";
import { existsSync } from "node:fs";
import { Refusal } from "../../../models/refusal.ts";
import { restoreBackup } from "../archive.ts";
import { lockFolder } from "../folder_lock.ts";
import { dataOption } from "../options.ts";
import { dataFolderPath, userPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("put a backup into the data folder, while Ablemesh is stopped; what it replaces is kept")
    .argument("<file>", "a backup, or - for standard input").addOption(dataOption())
    .action(async (file: string, options: { data?: string }) => {
      if (file !== "-" && !existsSync(userPath(file))) throw new Refusal(`There is no file ${file}.`);
      const data = dataFolderPath(options.data);
      using locks = new DisposableStack();
      for (const holder of ["start", "broker", "orchestrator", "machine"]) {
        await lockFolder(data, holder, (undo) => locks.defer(undo));
      }
      const former = await restoreBackup(data, (file === "-" ? Deno.stdin : await Deno.open(userPath(file))).readable);
      console.log(`Restored. What was there before is in ${former}.`);
      console.log("Passwords, tokens and machines are as they were then. Revoke again what you have revoked since.");
    });
}
