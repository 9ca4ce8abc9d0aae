import { permissionFlags } from "../../broker/permission_flags.ts";
import type { AnyPlugin } from "../../plugins/sdk/plugin.ts";

/** Those whose work is a protocol over the network, and those that are pure logic, which name none. */
const WITHOUT_NATIVE_CODE = [undefined, "knx", "mqtt", "network"];

/** The Deno permissions for a runner of these plugins. Devices take native code or programs, and so all of them. */
export function runnerPermissions(plugins: Pick<AnyPlugin, "needs" | "process">[], brokerUrl: string): string[] {
  const needs = plugins.flatMap((plugin) => plugin.needs ?? []);
  const confined = needs.every((need) => need === "network") &&
    plugins.every(({ process }) => WITHOUT_NATIVE_CODE.includes(process));
  return confined ? permissionFlags(brokerUrl, { network: needs.length > 0 }) : ["--allow-all"];
}
