import type { Command } from "commander";
import { addRemoteOptions, type RemoteOptions } from "../remote_gateway.ts";
import { commandRemotely } from "../remote_models.ts";

export default function (command: Command): void {
  addRemoteOptions(command).description("stop a gateway's model")
    .action((options: RemoteOptions) => commandRemotely("stop", options));
}
