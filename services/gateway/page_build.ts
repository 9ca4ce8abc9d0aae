import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { Refusal } from "../../models/refusal.ts";

const ROOT = resolve(import.meta.dirname!, "../..");
const BUILDS = join(ROOT, "web/dist");

/** The folder of the built pages. They are built first if their sources have changed. */
export async function builtPages(onBuild?: () => void): Promise<string> {
  const fingerprint = sourceFingerprint();
  const folder = join(BUILDS, fingerprint);
  if (existsSync(folder)) return folder;

  await Deno.mkdir(BUILDS, { recursive: true });
  using lock = await Deno.open(join(BUILDS, "lock"), { create: true, write: true });
  await lock.lock(true);
  if (existsSync(folder)) return folder;

  onBuild?.();
  const draft = join(BUILDS, "draft");
  // In a process of its own, so that the bundler's memory is given back.
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "-A", join(ROOT, "web/build.ts"), draft],
    cwd: ROOT,
  }).output();
  if (!success) throw new Refusal(`The web pages could not be built:\n${new TextDecoder().decode(stderr)}`);
  await Deno.rename(draft, folder);
  for await (const { name, isDirectory } of Deno.readDir(BUILDS)) {
    if (isDirectory && name !== fingerprint) await Deno.remove(join(BUILDS, name), { recursive: true });
  }
  return folder;
}

function sourceFingerprint(): string {
  const hash = createHash("sha256").update(Deno.readFileSync(join(ROOT, "deno.lock")));
  const add = (folder: string): void => {
    for (const { name, isDirectory } of [...Deno.readDirSync(join(ROOT, folder))].sort(byName)) {
      const path = `${folder}/${name}`;
      if (path === "web/dist" || path === "models/examples" || /_test\.tsx?$/.test(name)) continue;
      if (isDirectory) add(path);
      else hash.update(path).update(Deno.readFileSync(join(ROOT, path)));
    }
  };
  add("web");
  add("models");
  return hash.digest("hex").slice(0, 16);
}

function byName(a: Deno.DirEntry, b: Deno.DirEntry): number {
  return a.name < b.name ? -1 : 1;
}
