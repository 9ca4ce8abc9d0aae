/** Files that a user names on the command line. */
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { readModel } from "../../models/acs_reader.ts";
import { LIMITS } from "../../models/limits.ts";
import type { Model } from "../../models/model.ts";
import { causeOf, Refusal } from "../../models/refusal.ts";

/** `deno task` runs in the project's folder. A relative path counts from where the user typed it. */
export function userPath(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", path);
}

/** The data folder: the given one, `ABLEMESH_DATA`, or `.ablemesh` in the user's home. */
export function dataFolderPath(given: string | undefined): string {
  return userPath(given || Deno.env.get("ABLEMESH_DATA") || join(homedir(), ".ablemesh"));
}

export async function readUserFile(path: string, limitBytes = Infinity): Promise<Uint8Array> {
  try {
    if ((await Deno.stat(userPath(path))).size <= limitBytes) return await Deno.readFile(userPath(path));
  } catch (error) {
    throw new Refusal(`${path} cannot be read: ${causeOf(error)}.`);
  }
  throw new Refusal(`${path} is larger than the limit of ${limitBytes / 2 ** 20} MB.`);
}

export async function readModelFile(path: string, onWarning?: (message: string) => void): Promise<Model> {
  return readModel(await readUserFile(path, LIMITS.modelBytes), { onWarning });
}
