import type { Command } from "commander";
import { RELEASE } from "../../../broker/release.ts";
import { examine } from "../examination.ts";
import { dataOption } from "../options.ts";
import { loadHostSettings } from "../settings_file.ts";
import { dataFolderPath } from "../user_files.ts";

export default function (command: Command): void {
  command.description("tell what this machine offers, what is missing, and how to get it")
    .addOption(dataOption()).option("--json", "a line of JSON for each finding")
    .action(async (options: { data?: string; json?: boolean }) => {
      const data = dataFolderPath(options.data);
      loadHostSettings(data);
      if (!options.json) console.log(`Ablemesh ${RELEASE} on Deno ${Deno.version.deno}, ${Deno.build.target}`);
      let code = 0;
      for await (const finding of examine(data)) {
        const { topic, state, detail, remedy } = finding;
        if (state === "broken") code = 1;
        const line = `${state.padEnd(8)}${topic.padEnd(16)}${detail}${
          remedy ? `\n${" ".repeat(24)}Remedy: ${remedy}` : ""
        }`;
        console.log(options.json ? JSON.stringify(finding) : line);
      }
      // A driver may have left a connection waiting.
      Deno.exit(code);
    });
}
