import { type Command, InvalidArgumentError } from "commander";
import { valueToJson } from "../../../models/port_types.ts";
import { readNumber } from "../../../models/property_values.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { openDataFolder } from "../../../plugins/sdk/data_folder.ts";
import { readScript, type Sent, simulate } from "../../host/mod.ts";
import { dataOption } from "../options.ts";
import { print } from "../output.ts";
import { dataFolderPath, readModelFile, readUserFile } from "../user_files.ts";

export default function (command: Command): void {
  command.description("run a model on a virtual clock, and print every output and trigger")
    .argument("<model>")
    .option("--script <file>", "what to feed it, as JSON Lines")
    .requiredOption("--until <ms>", "when to end", milliseconds)
    .addOption(dataOption())
    .action(async (path: string, options: { script?: string; until: number; data?: string }) => {
      let pending = "";
      try {
        await simulate({
          model: await readModelFile(path, console.error),
          script: options.script ? readScript(decodeText(await readUserFile(options.script))) : [],
          catalogue: await loadCatalogue(),
          until: options.until,
          files: openDataFolder(dataFolderPath(options.data)),
          onSent(sent): void {
            pending += lineOf(sent);
            if (pending.length < 1 << 16) return;
            print(pending);
            pending = "";
          },
          onLog: ({ component, message }) => console.error(`${component}: ${message}`),
        });
      } finally {
        print(pending);
      }
    });
}

function lineOf(sent: Sent): string {
  if (!("value" in sent)) return `${JSON.stringify(sent)}\n`;
  return `${JSON.stringify({ ...sent, value: undefined }).slice(0, -1)},"value":${valueToJson(sent.value)}}\n`;
}

function milliseconds(text: string): number {
  const number = readNumber(text);
  if (number !== undefined && number >= 0 && Number.isFinite(number)) return number;
  throw new InvalidArgumentError("Use a number of milliseconds.");
}
