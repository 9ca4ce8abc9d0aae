import type { Command } from "commander";
import { writeModel } from "../../../models/acs_writer.ts";
import { print } from "../output.ts";
import { readModelFile } from "../user_files.ts";

export default function (command: Command): void {
  command.description("print a model as Ablemesh would save it").argument("<model>")
    .action(async (path: string) => print(writeModel(await readModelFile(path, console.error))));
}
