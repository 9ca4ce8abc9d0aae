/** Finds nats-server, or gets it: Debian's package where there is apt, else the official release. Neither needs root. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { messageOf, Refusal } from "../models/refusal.ts";

const FILE = Deno.build.os === "windows" ? "nats-server.exe" : "nats-server";
const VERSION = "v2.10.29";
const RELEASES = "https://github.com/nats-io/nats-server/releases/download";

export interface ServerSearch {
  /** Where a server that had to be fetched is kept. */
  cache: string;
  /** The folders that may hold programs. */
  folders?: string[];
  releases?: string;
  onFetch?(sentence: string): void;
}

/** The path of a nats-server that can be run. */
export async function serverProgram(search: ServerSearch): Promise<string> {
  const folders = search.folders ?? [...(Deno.env.get("PATH") ?? "").split(delimiter), "/usr/sbin", "/usr/local/sbin"];
  const find = (name: string): string | undefined =>
    [...folders, search.cache].filter(Boolean).map((folder) => join(folder, name)).find(existsSync);
  const installed = find(FILE);
  if (installed) return installed;

  search.onFetch?.("Getting nats-server, once.");
  await Deno.mkdir(search.cache, { recursive: true });
  const work = await Deno.makeTempDir({ dir: search.cache });
  const causes: string[] = [];
  const ways = [() => fromRelease(work, search.releases ?? RELEASES)];
  if (find("apt-get")) ways.unshift(() => fromDebian(work));
  try {
    for (const way of ways) {
      try {
        await Deno.rename(await way(), join(search.cache, FILE));
        return join(search.cache, FILE);
      } catch (error) {
        causes.push(messageOf(error));
      }
    }
  } finally {
    await Deno.remove(work, { recursive: true });
  }
  throw new Refusal(`nats-server could not be fetched (${causes.join("; ")}). Install it, or set NATS_URL.`);
}

async function fromDebian(work: string): Promise<string> {
  // A fresh machine may have no package lists, and only root can update the system's own.
  await Deno.mkdir(join(work, "lists/partial"), { recursive: true });
  const own = [`State::Lists=${join(work, "lists")}`, `Cache=${work}`, "State::status=/dev/null"]
    .flatMap((place) => ["-o", `Dir::${place}`]);
  await run(work, "apt-get", "download", "nats-server").catch(async () => {
    await run(work, "apt-get", ...own, "update");
    await run(work, "apt-get", ...own, "download", "nats-server");
  });
  const archive = [...Deno.readDirSync(work)].find(({ name }) => name.endsWith(".deb"))!;
  await run(work, "dpkg-deb", "--extract", archive.name, "package");
  return join(work, "package/usr/sbin/nats-server");
}

async function fromRelease(work: string, releases: string): Promise<string> {
  const name = `nats-server-${VERSION}-${Deno.build.os}-${Deno.build.arch === "aarch64" ? "arm64" : "amd64"}`;
  const archive = `${name}.${Deno.build.os === "windows" ? "zip" : "tar.gz"}`;
  const get = async (file: string): Promise<Response> => {
    const response = await fetch(`${releases}/${VERSION}/${file}`, { signal: AbortSignal.timeout(120_000) });
    if (response.ok) return response;
    await response.body?.cancel();
    throw new Error(`${file}: HTTP ${response.status}`);
  };
  const sums = (await (await get("SHA256SUMS")).text()).split("\n").map((line) => line.trim().split(/\s+\*?/));
  const bytes = await (await get(archive)).bytes();
  const sum = createHash("sha256").update(bytes).digest("hex");
  if (!sums.some(([listed, file]) => listed === sum && file === archive)) {
    throw new Error(`${archive} does not match its checksum`);
  }
  await Deno.writeFile(join(work, archive), bytes);
  await run(work, "tar", "-xf", archive);
  return join(work, name, FILE);
}

async function run(cwd: string, command: string, ...args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(command, { args, cwd, stdin: "null" }).output();
  if (!success) throw new Error(`${command}: ${new TextDecoder().decode(stderr).trim().split("\n").at(-1)}`);
}
