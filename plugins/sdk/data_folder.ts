import { dirname, join, resolve, sep } from "node:path";
import { dataPathParts } from "../../models/data_path.ts";
import { exceeds, LIMITS } from "../../models/limits.ts";
import { causeOf, quoted, Refusal } from "../../models/refusal.ts";
import { isPartialFile, writeAll, writeAtomically } from "./atomic_write.ts";
import type { FileEntry, Files } from "./context.ts";

/** The folder for Ablemesh's own state and credentials. No model and no client can reach it. */
export const PRIVATE_FOLDER = "ablemesh";

/** A data folder on this machine. */
export class DataFolder implements Files {
  readonly root: string;
  /** Operations on one path wait for each other. */
  readonly #turns = new Map<string, Promise<unknown>>();

  /** Files that the folder lacks are read from `bundled`, which has the same layout and is never written. */
  constructor(root: string, private readonly bundled?: DataFolder) {
    this.root = resolve(root);
  }

  read(path: string, part?: { offset: number; length: number }): Promise<Uint8Array> {
    return this.#at(path, "read", async (real) => {
      const info = await statOf(real);
      if (!info && this.bundled) return await this.bundled.read(path, part);
      if (!info?.isFile) throw new Refusal(`There is no file ${quoted(path)} in the data folder.`);
      const length = Math.max(0, Math.min(part?.length ?? info.size, info.size - (part?.offset ?? 0)));
      if (length > LIMITS.dataFileBytes) throw tooLarge(path);
      if (!part) return await Deno.readFile(real);
      using file = await Deno.open(real);
      await file.seek(part.offset, Deno.SeekMode.Start);
      const bytes = new Uint8Array(length);
      let done = 0;
      for (let count; done < length && (count = await file.read(bytes.subarray(done)));) done += count;
      return bytes.subarray(0, done);
    });
  }

  write(path: string, content: Uint8Array | string): Promise<void> {
    return this.#at(path, "saved", async (real) => {
      if (exceeds(content, LIMITS.dataFileBytes)) throw tooLarge(path);
      if (real === this.root) throw new Refusal("A file needs a name.");
      await writeAtomically(real, content);
    });
  }

  append(path: string, content: Uint8Array | string, { offset }: { offset?: number } = {}): Promise<void> {
    return this.#at(path, "written", async (real) => {
      await Deno.mkdir(dirname(real), { recursive: true });
      using file = await Deno.open(real, { create: true, write: true, append: offset === undefined });
      if (offset !== undefined) await file.seek(offset, Deno.SeekMode.Start);
      await writeAll(file, content);
    });
  }

  stat(path: string): Promise<FileEntry | undefined> {
    return this.#at(path, "read", async (real) => {
      const info = await statOf(real);
      return info ? entry(real.slice(real.lastIndexOf(sep) + 1), info) : await this.bundled?.stat(path);
    });
  }

  list(path: string, options: { recursive?: boolean } = {}): Promise<FileEntry[]> {
    return this.#at(path, "listed", async (real) => {
      const found = new Map((await this.bundled?.list(path, options))?.map((entry) => [entry.name, entry]));
      const walk = async (folder: string, prefix: string): Promise<void> => {
        for await (const { name, isSymlink } of Deno.readDir(folder)) {
          if (isSymlink || isPartialFile(name) || (folder === this.root && name === PRIVATE_FOLDER)) continue;
          const info = await statOf(join(folder, name));
          if (info?.isDirectory && options.recursive) await walk(join(folder, name), `${prefix}${name}/`);
          else if (info) found.set(prefix + name, entry(prefix + name, info));
        }
      };
      if ((await statOf(real))?.isDirectory) await walk(real, "");
      return [...found.values()].sort((a, b) => a.name < b.name ? -1 : 1);
    });
  }

  remove(path: string): Promise<void> {
    return this.#at(path, "deleted", async (real) => {
      if ((await statOf(real))?.isFile) return await Deno.remove(real);
      if (await this.bundled?.stat(path)) {
        throw new Refusal(`${quoted(path)} comes with Ablemesh and cannot be deleted.`);
      }
      throw new Refusal(`There is no file ${quoted(path)} in the data folder.`);
    });
  }

  async #at<T>(path: string, verb: string, work: (real: string) => Promise<T>): Promise<T> {
    const parts = dataPathParts(path);
    const key = parts.join("/").toLowerCase();
    const result = (this.#turns.get(key) ?? Promise.resolve()).then(async () => work(await this.#locate(path, parts)));
    const turn = result.catch(() => {});
    this.#turns.set(key, turn);
    try {
      return await result;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // The system's message goes on with this machine's path, which means nothing to a client.
      throw new Refusal(`${quoted(path)} could not be ${verb}: ${causeOf(error)}.`);
    } finally {
      if (this.#turns.get(key) === turn) this.#turns.delete(key);
    }
  }

  /** Follows the names that exist, in whatever letter case, and no link that leads out. */
  async #locate(path: string, parts: string[]): Promise<string> {
    const outside = (): never => {
      throw new Refusal(`The path ${quoted(path)} is outside the data folder.`);
    };
    if (parts[0]?.toLowerCase().replace(/[. ]+$/, "") === PRIVATE_FOLDER) outside();
    let real = this.root;
    for (const part of parts) {
      let next = join(real, part);
      let info = await Deno.lstat(next).catch(() => undefined);
      if (!info) {
        const folded = (name: string): string => name.normalize().toLowerCase();
        const names = await Array.fromAsync(Deno.readDir(real)).catch(() => []);
        const match = names.find(({ name }) => folded(name) === folded(part));
        if (match) info = await Deno.lstat(next = join(real, match.name));
      }
      if (info?.isSymlink) {
        const [root, target] = await Promise.all([Deno.realPath(this.root), Deno.realPath(next).catch(() => "")]);
        if (!target.startsWith(root + sep) || (target + sep).startsWith(join(root, PRIVATE_FOLDER) + sep)) outside();
      }
      real = next;
    }
    return real;
  }
}

/** The example models, boards and sounds that come with Ablemesh. */
export function exampleFolder(): DataFolder {
  return new DataFolder(join(import.meta.dirname!, "../../models/examples"));
}

/** A user's data folder, over the examples. */
export function openDataFolder(root: string): DataFolder {
  return new DataFolder(root, exampleFolder());
}

function entry(name: string, info: Deno.FileInfo): FileEntry {
  return { name, folder: info.isDirectory, size: info.isDirectory ? 0 : info.size };
}

async function statOf(path: string): Promise<Deno.FileInfo | undefined> {
  try {
    return await Deno.stat(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw error;
  }
}

function tooLarge(path: string): Refusal {
  return new Refusal(`${quoted(path)} is larger than the limit of 64 MB.`);
}
