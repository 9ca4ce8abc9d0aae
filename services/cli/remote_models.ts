/** Deploying and starting through a gateway, and telling the outcome. */
import { existsSync } from "node:fs";
import type { SlotStatus } from "../../broker/schemas.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { problemText } from "../../models/validation.ts";
import { RemoteGateway, type RemoteOptions } from "./remote_gateway.ts";
import { oneLine } from "./service_log.ts";
import { readModelFile, userPath } from "./user_files.ts";

/** `model` is a file of this machine, or else the name of a model that the gateway has stored. */
export async function deployRemotely(model: string, start: boolean, options: RemoteOptions): Promise<void> {
  const gateway = await RemoteGateway.of(options);
  const { slot } = gateway;
  const { status, warnings } = existsSync(userPath(model))
    ? await gateway.ask("slots/deploy", { slot, start, xml: writeModel(await readModelFile(model, console.error)) })
    : await gateway.ask("slots/activate", { slot, start, file: model });
  for (const warning of warnings) console.error(oneLine(problemText(warning)));
  console.log(statusText(status));
}

export async function commandRemotely(command: "start" | "stop", options: RemoteOptions): Promise<void> {
  const gateway = await RemoteGateway.of(options);
  console.log(statusText((await gateway.ask("slots/command", { slot: gateway.slot, command })).status));
}

/** A line for the slot, and one for each component that has something to say. */
export function statusText({ slot, state, name, file, components }: SlotStatus): string {
  return [
    state === "empty" ? `Slot ${slot}: no model` : `Slot ${slot}: ${state}, ${file ?? name}`,
    ...components.map(({ component, level, message }) => `  ${component} (${level}): ${message}`),
  ].map(oneLine).join("\n");
}
