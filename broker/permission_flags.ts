/** The Deno permissions of a process on the mesh. Each may read its code and environment, and reach the broker. */
import { dirname, resolve } from "node:path";
import { optionsOfAddress } from "./address.ts";

export interface Needs {
  /** Any address, to listen or to connect. */
  network?: boolean;
  read?: string[];
  /** These can be read too. */
  write?: string[];
}

const CODE = resolve(import.meta.dirname!, "..");

/** A flag cannot hold a path with a comma, so the nearest folder above without one stands for it. */
function nameable(path: string): string {
  return path.includes(",") ? nameable(dirname(path)) : path;
}

/** Flags for `deno run`. None lets it start a program or load native code, since either would undo the rest. */
export function permissionFlags(brokerUrl: string, { network, read = [], write = [] }: Needs = {}): string[] {
  const paths = (all: string[]): string => all.map(nameable).join();
  return [
    "--no-prompt",
    "--allow-env",
    `--allow-read=${paths([CODE, ...read, ...write])}`,
    ...write.length > 0 ? [`--allow-write=${paths(write)}`] : [],
    ...network
      ? ["--allow-net", "--allow-sys=hostname,networkInterfaces"]
      : [`--allow-net=${optionsOfAddress(brokerUrl).servers}`],
  ];
}
