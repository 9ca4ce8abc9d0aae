import type { Command } from "commander";
import { builtPages } from "../../gateway/mod.ts";

export default function (command: Command): void {
  command.description("install the packages and build the web pages now, and not at the first start")
    .action(async () => void await builtPages(() => console.log("Building the web pages, once.")));
}
