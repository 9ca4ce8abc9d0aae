/** Installs the system packages that `tests/packages/*.txt` list and this machine lacks. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "../plugins/drivers/programs.ts";
import { runProgram } from "./fixtures/program.ts";

const LISTS = join(import.meta.dirname!, "packages");
/** Debian starts these as system services. The tests start their own, on loopback. */
const SERVERS = ["nats-server", "mosquitto", "knxd"];

/** All that are listed, or only the given ones. Returns a sentence if it could not. */
export async function installPackages(only?: string[]): Promise<string | undefined> {
  const wanted = new Set(
    only ??
      [...Deno.readDirSync(LISTS)].flatMap(({ name }) =>
        Deno.readTextFileSync(join(LISTS, name)).split("\n").map((line) => line.replace(/#.*/, "").trim()).filter(
          Boolean,
        )
      ),
  );
  if (!findProgram("apt-get")) {
    console.log(`There is no apt here. The tests need your system's equivalents of: ${[...wanted].join(" ")}`);
    return;
  }
  const format = "--showformat=${db:Status-Status} ${Package}\\n";
  const installed = (await runProgram("dpkg-query", ["--show", format, ...wanted])).stdout.split("\n");
  const missing = [...wanted].filter((name) => !installed.includes(`installed ${name}`));
  if (missing.length === 0) return;

  const failure = `The tests need these packages, which could not be installed: ${missing.join(" ")}`;
  if (Deno.uid() !== 0 && !findProgram("sudo")) return failure;
  console.log(`Installing ${missing.join(" ")}`);
  await asRoot("apt-get", "update", "-qq");
  if (!await asRoot("apt-get", "install", "-qq", "--yes", "--no-install-recommends", ...missing)) return failure;
  if (!existsSync("/run/systemd/system")) return;
  for (const name of SERVERS.filter((name) => missing.includes(name))) {
    await asRoot("systemctl", "disable", "--now", `${name}.service`, ...name === "knxd" ? ["knxd.socket"] : []);
  }
}

async function asRoot(...words: string[]) {
  const [command, ...args] = [...Deno.uid() === 0 ? [] : ["sudo"], "env", "DEBIAN_FRONTEND=noninteractive", ...words];
  return (await new Deno.Command(command!, { args, stdout: "null" }).spawn().status).success;
}
