import { join } from "node:path";
import { z } from "zod";
import { textPairs } from "../../broker/schemas.ts";
import { digest } from "./digest.ts";
import type { Journal } from "./journal.ts";
import { StateFile } from "./state_file.ts";

const stored = z.object({ model: z.string(), components: z.array(z.tuple([z.string(), textPairs])) });
type Pairs = z.infer<typeof textPairs>;

/** What the components of a model remember between runs, such as slider positions. A model is known by its name. */
export class Memories {
  readonly #models = new Map<
    string,
    Promise<{ file: StateFile<z.infer<typeof stored>>; values: Map<string, Pairs> }>
  >();

  constructor(private readonly folder: string, private readonly journal: Journal) {}

  async of(model: string): Promise<ReadonlyMap<string, Pairs>> {
    return (await this.#open(model)).values;
  }

  async keep(model: string, component: string, memory: Pairs): Promise<void> {
    const { file, values } = await this.#open(model);
    if (JSON.stringify(values.get(component)) === JSON.stringify(memory)) return;
    values.set(component, memory);
    await file.save(() => ({ model, components: [...values] }));
  }

  async settled(): Promise<void> {
    for (const opened of this.#models.values()) await (await opened).file.settled();
  }

  #open(model: string): Promise<{ file: StateFile<z.infer<typeof stored>>; values: Map<string, Pairs> }> {
    // Clients make up names freely, so only the latest few stay open.
    if (!this.#models.has(model) && this.#models.size >= 64) this.#models.delete(this.#models.keys().next().value!);
    return this.#models.getOrInsertComputed(model, async () => {
      const file = new StateFile(join(this.folder, `${digest(model)}.json`), stored, this.journal);
      return { file, values: new Map((await file.load())?.components) };
    });
  }
}
