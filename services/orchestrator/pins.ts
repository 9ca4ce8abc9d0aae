import { z } from "zod";
import type { RequestOf } from "../../broker/orchestrator_requests.ts";
import { MAIN_SLOT } from "../../broker/schemas.ts";
import { Refusal } from "../../models/refusal.ts";
import type { Journal } from "./journal.ts";
import { StateFile } from "./state_file.ts";

const optional = z.string().optional();
const stored = z.object({
  pins: z.array(z.object({ type: optional, slot: optional, component: optional, host: z.string() })),
});
type Stored = z.infer<typeof stored>;

/** The operator's choices of host, for a type or for one component of a slot. */
export class Pins {
  private constructor(private readonly file: StateFile<Stored>, public all: Stored["pins"]) {}

  static async open(path: string, journal: Journal): Promise<Pins> {
    const file = new StateFile(path, stored, journal);
    return new Pins(file, (await file.load())?.pins ?? []);
  }

  hostOf(slot: string, { id, type }: { id: string; type: string }): string | undefined {
    const own = this.all.find((pin) => pin.slot === slot && pin.component === id);
    return (own ?? this.all.find((pin) => pin.type === type))?.host;
  }

  async set({ type, component, host, slot = MAIN_SLOT }: RequestOf<"hosts/pin">): Promise<void> {
    if ((type === undefined) === (component === undefined)) throw new Refusal("Pin either a type or a component.");
    const target = type === undefined ? { slot, component } : { type };
    const others = this.all.filter((pin) =>
      pin.type !== type || pin.component !== component || pin.slot !== target.slot
    );
    this.all = host === undefined ? others : [...others, { ...target, host }];
    await this.file.save(() => ({ pins: this.all }));
  }
}
