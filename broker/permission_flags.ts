/** The Deno permissions of a process on the mesh. Each may read its code and environment, and reach the broker. */
import { resolve } from "node:path";
import { optionsOfAddress } from "./address.ts";

export interface Needs {
  /** Any address, to listen or to connect. */
  network?: boolean;
  read?: string[];
  /** These can be read too. */
  write?: string[];
}

const CODE = resolve(import.meta.dirname!, "..");

/** Flags for `deno run`. None lets it start a program or load native code, since either would undo the rest. */
export function permissionFlags(brokerUrl: string, { network, read = [], write = [] }: Needs = {}): string[] {
  const paths = (all: string[]): string => all.map((path) => path.replaceAll(",", ",,")).join();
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
