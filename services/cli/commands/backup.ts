import type { Command } from "commander";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import { PRIVATE_FOLDER } from "../../../plugins/sdk/data_folder.ts";
import { writeBackup } from "../archive.ts";
import { dataOption } from "../options.ts";
import { dataFolderPath, userPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("save models, files, accounts and credentials as one file, also while Ablemesh runs")
    .argument("<file>", "a new .tar.gz file, or - for standard output").addOption(dataOption())
    .action(async (file: string, options: { data?: string }) => {
      const data = dataFolderPath(options.data);
      if (![PRIVATE_FOLDER, "models"].some((name) => existsSync(join(data, name)))) {
        throw new Refusal(`${data} is not a data folder. Name one with --data.`);
      }
      const files = file === "-" ? await writeBackup(data, Deno.stdout) : await saveAs(data, userPath(file));
      console.error(`Saved ${files} files. The backup holds passwords and keys, so keep it private.`);
    });
}

async function saveAs(data: string, path: string): Promise<number> {
  if (existsSync(path)) throw new Refusal(`${path} exists already. Choose another name.`);
  const partial = `${path}.partial`;
  try {
    using file = await Deno.open(partial, { write: true, create: true, truncate: true, mode: 0o600 });
    const files = await writeBackup(data, file, partial);
    await file.sync();
    await Deno.rename(partial, path);
    return files;
  } catch (error) {
    await Deno.remove(partial).catch(() => {});
    throw new Refusal(`${path} could not be saved: ${messageOf(error)}`);
  }
}
