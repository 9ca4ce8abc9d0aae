import type { Command } from "commander";
import { addRemoteOptions, type RemoteOptions } from "../remote_gateway.ts";
import { deployRemotely } from "../remote_models.ts";

export default function (command: Command): void {
  addRemoteOptions(command).description("deploy a model through a gateway, all or nothing")
    .argument("<model>", "a model file, or the name of a stored model").option("--start", "start it too")
    .action((model: string, options: RemoteOptions & { start?: true }) =>
      deployRemotely(model, options.start ?? false, options)
    );
}
