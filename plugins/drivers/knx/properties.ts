/** What the KNX plugins have in common: where they run, and their kinds of property. */
import { messageOf } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { type AnyPlugin, type PropertySpec, text } from "../../sdk/mod.ts";
import { readAddress } from "./addresses.ts";
import { typeChoices } from "./datapoint_names.ts";
import { type Datapoint, readDatapoint } from "./datapoints.ts";

export const ON_KNX = {
  category: "Home Control",
  needs: ["network"],
  process: "knx",
  inseparable: true,
} satisfies Partial<AnyPlugin>;

/** Where ETS exports go, in the data folder. */
const ETS_FOLDER = "data/knx";

export const GATEWAY = text("", "The KNX/IP gateway, as host or host:port. Empty: the host's ABLEMESH_KNX_GATEWAY");

export function addressProperty(initial: string, description: string): PropertySpec<string> {
  return text(initial, description, { dynamic: true, whenMissing: "", check: readAddress });
}

export function typeProperty(description: string): PropertySpec<string> {
  return text("", description, { dynamic: true, check: (type) => type.trim() && readDatapoint(type) });
}

/** The type that a property names, or else the one that came with the address from ETS. */
export function typeFor(type: string, address: string): Datapoint | undefined {
  const named = type.trim() || /\(DPT ([\d.]+)\)\s*$/.exec(address)?.[1];
  return named ? readDatapoint(named) : undefined;
}

/** The `choices` handlers for a plugin's address and type properties. */
export function knxChoices(
  { files, log }: Services,
  addresses: string[],
  types: string[] = [],
): Record<string, () => string[] | Promise<string[]>> {
  async function fromEts(): Promise<string[]> {
    const { addressLabel, readEtsExport } = await import("./ets_export.ts");
    const labels = [];
    for (const { name, folder } of await files.list(ETS_FOLDER)) {
      if (folder || name.startsWith(".")) continue;
      const onWarning = (warning: string): void => log.warn(`${ETS_FOLDER}/${name}: ${warning}`);
      try {
        labels.push(...readEtsExport(await files.read(`${ETS_FOLDER}/${name}`), onWarning).map(addressLabel));
      } catch (error) {
        onWarning(messageOf(error));
      }
    }
    return [...new Set(labels)];
  }
  return Object.fromEntries([...addresses.map((id) => [id, fromEts]), ...types.map((id) => [id, typeChoices])]);
}
