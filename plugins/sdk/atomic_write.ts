import { basename, dirname, join } from "node:path";

/** Whether a name is that of a half-written file, which a crash may leave behind. */
export function isPartialFile(name: string): boolean {
  return /^\..*\.partial$/.test(name);
}

/** Where a state file that cannot be read is kept. */
export function damagedPath(path: string): string {
  return `${path}.damaged-${Date.now()}`;
}

/** Replaces a file so that a crash or a full disk leaves either the old content or the new. */
export async function writeAtomically(path: string, content: Uint8Array | string, mode?: number): Promise<void> {
  const folder = dirname(path);
  await Deno.mkdir(folder, { recursive: true });
  const partial = join(folder, `.${basename(path).slice(0, 40)}.${crypto.randomUUID().slice(0, 8)}.partial`);
  try {
    {
      using file = await Deno.open(partial, { write: true, createNew: true, mode });
      await writeAll(file, content);
      await file.sync();
    }
    await Deno.rename(partial, path);
  } catch (error) {
    await Deno.remove(partial).catch(() => {});
    throw error;
  }
  // The new name is durable once its folder is. Windows cannot open a folder.
  if (Deno.build.os === "windows") return;
  using directory = await Deno.open(folder);
  await directory.sync();
}

/** Writes all of the content from the file's position. */
export async function writeAll(file: Pick<Deno.FsFile, "write">, content: Uint8Array | string): Promise<void> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  for (let done = 0; done < bytes.length;) done += await file.write(bytes.subarray(done));
}
