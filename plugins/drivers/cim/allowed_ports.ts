/** Looking for modules means writing to ports, which may upset other devices. So only the host can say where. */
import type { Host } from "../../sdk/context.ts";
import { listPorts, pathsOf, portMap } from "../serial/port_list.ts";
import { CimModule, type Identity } from "./module.ts";

/** The present ports that the host setting `cimPorts` lists: paths, mapped names, USB ids, or `usb` for all of those. */
export async function allowedPorts(host: Host): Promise<string[]> {
  const entries = (host.setting("cimPorts") ?? "").split(/[,;]/).map((entry) => entry.trim()).filter(Boolean);
  const paths = await Promise.all(entries.map(async (entry) => {
    if (entry.toLowerCase() === "usb") return (await listPorts()).filter(({ usb }) => usb).map(({ path }) => path);
    return await pathsOf(portMap(host).get(entry.toUpperCase()) ?? entry);
  }));
  return [...new Set(paths.flat())];
}

/** The modules on allowed ports that nobody has open. The ports are free again afterwards. */
export async function surveyPorts(host: Host, signal: AbortSignal): Promise<(Identity & { path: string })[]> {
  const found = await Promise.all((await allowedPorts(host)).map(async (path) => {
    const module = await CimModule.probe(path, signal).catch(() => undefined);
    await module?.close();
    return module?.identities.map((identity) => ({ ...identity, path })) ?? [];
  }));
  return found.flat();
}
