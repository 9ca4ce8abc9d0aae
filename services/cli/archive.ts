/** A backup: the data folder as a gzipped tar file, without what a start makes anew. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { create, extract, WriteEntry } from "tar";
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
  async function* below(...parts: string[]): AsyncGenerator<WriteEntry> {
    for (
      const { name, isFile, isDirectory } of await unlessGone(Array.fromAsync(Deno.readDir(join(data, ...parts)))) ?? []
    ) {
      const [path, real] = [[...parts, name].join("/"), join(data, ...parts, name)];
      if ((parts.join("/") === PRIVATE_FOLDER && PASSING.test(name)) || isPartialFile(name) || real === skip) continue;
      if (!isFile && !isDirectory) console.error(`${quoted(path)} is a link or a device, and is left out.`);
      const entry = isFile || isDirectory
        ? await unlessGone((isFile ? fileEntry : folderEntry)(path, real))
        : undefined;
      if (!entry) continue;
      yield entry;
      if (isFile) files++;
      else yield* below(...parts, name);
    }
  }
  for await (const bytes of create({ gzip: true, strict: true }, [below()])) await writeAll(to, bytes);
  return files;
}

/** A running Ablemesh may delete a file at any moment. */
function unlessGone<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error) => error instanceof Deno.errors.NotFound ? undefined : Promise.reject(error));
}

/** Windows has no such modes. */
function fieldsOf({ mode, mtime, isFile }: Deno.FileInfo): { mode: number; mtime?: Date } {
  return { mode: Deno.build.os === "windows" ? isFile ? 0o600 : 0o700 : mode! & 0o777, mtime: mtime ?? undefined };
}

async function folderEntry(path: string, real: string): Promise<WriteEntry> {
  return new WriteEntry({ path: `${path}/`, type: "Directory", ...fieldsOf(await Deno.stat(real)) });
}

/** The file as it is when it is opened, though it may be replaced meanwhile, or grow like a recording. */
async function fileEntry(path: string, real: string): Promise<WriteEntry> {
  const file = await Deno.open(real);
  const info = await file.stat();
  async function* body(): AsyncGenerator<Uint8Array> {
    using open = file;
    for (let left = info.size; left > 0;) {
      const chunk = new Uint8Array(Math.min(left, 2 ** 18));
      const count = await open.read(chunk);
      if (!count) throw new Error(`${quoted(path)} has become shorter meanwhile. Try again.`);
      left -= count;
      yield chunk.subarray(0, count);
    }
  }
  if (info.size === 0) file.close();
  return new WriteEntry({ path, size: info.size, ...fieldsOf(info) }, info.size > 0 ? body() : "");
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
