/** A model that has been accepted for a slot. */
import { z } from "zod";
import { RequestError } from "../../broker/requests.ts";
import { pluginDescription } from "../../broker/schemas.ts";
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { type Model, withProperty } from "../../models/model.ts";
import type { Descriptions } from "../../models/plugin_description.ts";
import { type Problem, problemText } from "../../models/validation.ts";
import { type PlannedComponent, plannedComponents, type Wiring, wiringOf } from "../../models/wiring.ts";
import type { Seat } from "./placement.ts";

export const storedDeployment = z.object({
  xml: z.string(),
  run: z.string(),
  revision: z.string(),
  file: z.string().optional(),
  /** Of its types, so that it can come back before their hosts do. */
  plugins: z.array(pluginDescription),
  seats: z.array(z.tuple([z.string(), z.object({ host: z.string(), rank: z.number() })])),
});
export type StoredDeployment = z.infer<typeof storedDeployment>;

export class Deployment {
  run: string = newId();
  revision: string = newId();
  /** By component. */
  seats = new Map<string, Seat>();
  readonly plugins: Descriptions;
  readonly wiring: Wiring;
  #components: PlannedComponent[] | undefined;

  constructor(public model: Model, known: Descriptions, readonly file?: string) {
    const types = new Set(plannedComponents(model, known).map(({ type }) => type));
    this.plugins = new Map([...known].filter(([type]) => types.has(type)));
    this.wiring = wiringOf(model, this.plugins);
  }

  static restore({ xml, run, revision, file, plugins, seats }: StoredDeployment, known: Descriptions): Deployment {
    const descriptions = new Map([...plugins.map((plugin) => [plugin.id, plugin] as const), ...known]);
    return Object.assign(new Deployment(readModel(xml), descriptions, file), { run, revision, seats: new Map(seats) });
  }

  get components(): PlannedComponent[] {
    return this.#components ??= plannedComponents(this.model, this.plugins);
  }

  get stored(): StoredDeployment {
    const { run, revision, file } = this;
    const plugins = [...this.plugins.values()];
    return { xml: writeModel(this.model), run, revision, file, plugins, seats: [...this.seats] };
  }

  setProperty(id: string, property: string, value: string): void {
    const components = this.model.components.map((one) => one.id === id ? withProperty(one, property, value) : one);
    this.model = { ...this.model, components };
    this.#components = undefined;
    this.revision = newId();
  }
}

/** Throws if any problem is an error. The message names the first few, and `problems` holds all. */
export function refuseErrors(problems: Problem[]): void {
  const errors = problems.filter(({ severity }) => severity === "error").map(problemText);
  if (errors.length === 0) return;
  const more = errors.length > 50 ? [`And ${errors.length - 50} more.`] : [];
  throw new RequestError(
    "refused",
    ["The model cannot be deployed.", ...errors.slice(0, 50), ...more].join("\n"),
    problems,
  );
}

function newId(): string {
  return crypto.randomUUID().slice(0, 13);
}
