/** A backup: the data folder as a gzipped tar file, without what a start makes anew. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { create, type CreateStats, extract, type ReadEntry } from "tar";
import { RELEASE } from "../../broker/release.ts";
import { messageOf, quoted, Refusal } from "../../models/refusal.ts";
import { isPartialFile, writeAll, writeAtomically } from "../../plugins/sdk/atomic_write.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";

const FORMAT = 1;
/** It tells a backup of ours from any other archive. */
const LABEL = `${PRIVATE_FOLDER}/backup.json`;
/** Of the private folder, what belongs to this machine or this run. */
const PASSING = /^(.*\.lock|nats-server(\.exe)?|nats\.(conf|crt|key)|broker\.url|logs|restoring|before-restore)$/;

/** Returns the number of files. `skip` is the backup's own path, in case that is inside the folder. */
export async function writeBackup(data: string, to: Pick<Deno.FsFile, "write">, skip?: string): Promise<number> {
  await writeAtomically(join(data, LABEL), JSON.stringify({ format: FORMAT, release: RELEASE }), 0o600);
  let files = 0;
  const filter = (path: string, entry: CreateStats | ReadEntry): boolean => {
    if (!("isFile" in entry)) return false;
    const parts = path.split("/").filter((part) => part !== ".");
    if (parts[0] === PRIVATE_FOLDER && PASSING.test(parts[1] ?? "")) return false;
    if (isPartialFile(parts.at(-1) ?? "") || join(data, path) === skip) return false;
    if (entry.isFile()) files++;
    else if (!entry.isDirectory()) console.error(`${quoted(parts.join("/"))} is a link or a device, and is left out.`);
    return entry.isFile() || entry.isDirectory();
  };
  for await (const bytes of create({ cwd: data, gzip: true, portable: true, strict: true, filter }, ["."])) {
    await writeAll(to, bytes);
  }
  return files;
}

/** Changes nothing unless the whole backup can be read. Returns the folder that holds what it replaced. */
export async function restoreBackup(data: string, from: ReadableStream<Uint8Array>): Promise<string> {
  const fresh = join(data, PRIVATE_FOLDER, "restoring");
  await Deno.remove(fresh, { recursive: true }).catch(() => {});
  await Deno.mkdir(fresh, { recursive: true });
  try {
    await unpack(from, fresh);
    const former = join(data, PRIVATE_FOLDER, "before-restore", new Date().toISOString().replaceAll(":", "-"));
    await Deno.mkdir(join(former, PRIVATE_FOLDER), { recursive: true });
    const own = [data, fresh].flatMap((root) => readdirSync(join(root, PRIVATE_FOLDER)));
    const paths = new Set([
      ...["models", "data", ...readdirSync(fresh)].filter((name) => name !== PRIVATE_FOLDER),
      ...own.filter((name) => !PASSING.test(name)).map((name) => join(PRIVATE_FOLDER, name)),
    ]);
    for (const path of paths) {
      if (existsSync(join(data, path))) await Deno.rename(join(data, path), join(former, path));
      if (existsSync(join(fresh, path))) await Deno.rename(join(fresh, path), join(data, path));
    }
    return former;
  } finally {
    await Deno.remove(fresh, { recursive: true });
  }
}

async function unpack(input: ReadableStream<Uint8Array>, cwd: string): Promise<void> {
  let label;
  try {
    const odd: string[] = [];
    const filter = (path: string, { type }: { type: string }): boolean =>
      ["File", "Directory", "Link"].includes(type) || !odd.push(path);
    await extract({ input, cwd, strict: true, preserveOwner: false, filter });
    if (odd.length > 0) throw new Error(`${quoted(odd[0]!)} is not a file`);
    if (!existsSync(join(cwd, LABEL))) throw new Error('"ablemesh backup" did not make it');
    label = JSON.parse(await Deno.readTextFile(join(cwd, LABEL)));
  } catch (error) {
    throw new Refusal(`This backup cannot be restored (${messageOf(error)}). Nothing was changed.`);
  }
  if (label?.format === FORMAT) return;
  throw new Refusal(`This backup needs Ablemesh ${label?.release}, and this is ${RELEASE}. Nothing was changed.`);
}
