import type { Command } from "commander";
import { descriptionsOf, loadCatalogue } from "../../../plugins/catalogue.ts";
import { print } from "../output.ts";

export default function (command: Command): void {
  command.description("list the plugin types and how far each is supported")
    .option("--json", "a line of JSON for each type")
    .action(async ({ json }: { json?: boolean }) => {
      for (const { id, support, note, summary, internal } of descriptionsOf(await loadCatalogue()).values()) {
        if (internal) continue;
        const line = `${id.padEnd(38)} ${support.padEnd(12)} ${note || summary}`;
        print(`${json ? JSON.stringify({ id, support, note }) : line}\n`);
      }
    });
}
