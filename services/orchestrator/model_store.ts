/** The stored models: the files below `models/` in the data folder, and their earlier versions. */
import { join } from "node:path";
import type { ReplyOf } from "../../broker/orchestrator_requests.ts";
import { RequestError } from "../../broker/requests.ts";
import { readModel } from "../../models/acs_reader.ts";
import { dataPathParts } from "../../models/data_path.ts";
import type { Model } from "../../models/model.ts";
import { messageOf, quoted, Refusal } from "../../models/refusal.ts";
import { Turns } from "../../models/turns.ts";
import { DataFolder, exampleFolder, PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";
import { digest } from "./digest.ts";

/** The model that starts with the product. */
export const AUTORUN = "autostart.acs";
const VERSIONS_KEPT = 30;

export class ModelStore {
  readonly #changes = new Turns();
  readonly #versions: DataFolder;

  constructor(private readonly folder: DataFolder) {
    this.#versions = new DataFolder(join(folder.root, PRIVATE_FOLDER, "versions"));
  }

  list(): Promise<string[]> {
    return modelsIn(this.folder);
  }

  async examples(): Promise<ReplyOf<"models/examples">["examples"]> {
    const folder = exampleFolder();
    return await Promise.all((await modelsIn(folder)).map(async (file) => ({
      file,
      ...readModel(await folder.read(`models/${file}`)).description ?? { short: "", requirements: "", detailed: "" },
    })));
  }

  async has(file: string): Promise<boolean> {
    return (await this.folder.stat(pathOf(file)))?.folder === false;
  }

  /** The revision is that of the present file, also when an earlier version is read. */
  async read(file: string, version?: string): Promise<{ model: Model; revision: string }> {
    const present = await this.#bytes(file);
    if (version !== undefined && !(await this.versions(file)).some((kept) => kept.version === version)) {
      throw new Refusal(`${quoted(file)} has no version ${quoted(version)}.`);
    }
    const bytes = version === undefined ? present : await this.#versions.read(`${historyOf(file)}/${version}.acs`);
    if (!bytes) throw new Refusal(`There is no stored model ${quoted(file)}.`);
    try {
      return { model: readModel(bytes), revision: present ? digest(present) : "" };
    } catch (error) {
      throw new Refusal(`${quoted(file)} cannot be read. ${messageOf(error)}`);
    }
  }

  /** Stores the text as it is, once it has been read as a model. Returns the new revision. */
  store(file: string, xml: string, ifRevision?: string): Promise<string> {
    readModel(xml);
    const text = xml.replace(/^\uFEFF?\s*(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8");
    const bytes = new TextEncoder().encode(text);
    return this.#changes.take(async () => {
      const present = await this.#bytes(file);
      const revision = present ? digest(present) : "";
      if (ifRevision !== undefined && ifRevision !== revision) {
        throw new RequestError("conflict", `${quoted(file)} has been changed by someone else.`);
      }
      if (revision === digest(bytes)) return revision;
      if (present) await this.#keepVersion(file, present);
      await this.folder.write(pathOf(file), bytes);
      return digest(bytes);
    });
  }

  delete(file: string): Promise<boolean> {
    return this.#changes.take(async () => {
      const present = await this.#bytes(file);
      if (!present) return false;
      await this.#keepVersion(file, present);
      await this.folder.remove(pathOf(file));
      return true;
    });
  }

  /** Newest first. */
  async versions(file: string): Promise<{ version: string; at: number }[]> {
    const times = (await this.#versions.list(historyOf(file))).map(({ name }) => parseInt(name)).filter(Boolean);
    return times.sort((a, b) => b - a).map((at) => ({ version: String(at), at }));
  }

  async #bytes(file: string): Promise<Uint8Array | undefined> {
    return await this.has(file) ? await this.folder.read(pathOf(file)) : undefined;
  }

  async #keepVersion(file: string, bytes: Uint8Array): Promise<void> {
    const earlier = await this.versions(file);
    const history = historyOf(file);
    try {
      await this.#versions.write(`${history}/${Math.max(Date.now(), (earlier[0]?.at ?? 0) + 1)}.acs`, bytes);
    } catch (error) {
      throw new Refusal(`${quoted(file)} is unchanged, since its present version cannot be kept. ${messageOf(error)}`);
    }
    for (const { version } of earlier.slice(VERSIONS_KEPT - 1)) {
      await this.#versions.remove(`${history}/${version}.acs`);
    }
  }
}

/** Whether two names mean the same stored model. */
export function isSameFile(one: string, other: string): boolean {
  return historyOf(one) === historyOf(other);
}

/** Clients name a model with or without `models/` before it, and with or without `.acs` after it. */
function pathOf(file: string): string {
  const parts = dataPathParts(file);
  if (parts[0]?.toLowerCase() === "models") parts.shift();
  if (parts.length === 0) throw new Refusal("A model needs a file name.");
  return `models/${parts.join("/")}${/\.(acs|xml)$/i.test(parts.at(-1)!) ? "" : ".acs"}`;
}

function historyOf(file: string): string {
  return digest(pathOf(file).normalize().toLowerCase());
}

async function modelsIn(folder: DataFolder): Promise<string[]> {
  return (await folder.list("models", { recursive: true })).map(({ name }) => name).filter((name) =>
    /\.acs$/i.test(name)
  );
}
