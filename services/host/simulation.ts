/** Runs a model through the host's own dispatch on a virtual clock, with no broker and no device. */
import type { LogEntry } from "../../broker/schemas.ts";
import type { Model } from "../../models/model.ts";
import { coerce, type Value } from "../../models/port_types.ts";
import { messageOf, quoted, Refusal } from "../../models/refusal.ts";
import { problemText, validateModel } from "../../models/validation.ts";
import { plannedComponents, wiringOf } from "../../models/wiring.ts";
import { type Catalogue, descriptionsOf } from "../../plugins/catalogue.ts";
import type { Files } from "../../plugins/sdk/context.ts";
import { HostSettings } from "../../plugins/sdk/host_settings.ts";
import type { AnyPlugin } from "../../plugins/sdk/plugin.ts";
import { seededRandom } from "../../plugins/sdk/seeded_random.ts";
import { VirtualTimeline } from "../../plugins/sdk/timeline.ts";
import { watchedFiles } from "../../plugins/sdk/watched_files.ts";
import { Part } from "./engine/part.ts";
import type { ScriptLine } from "./script.ts";

export type Sent =
  & { at: number; after: number; component: string }
  & (
    | { output: string; value: Value }
    | { trigger: string }
  );

export interface Simulation {
  model: Model;
  catalogue: Catalogue;
  /** In time order. */
  script: ScriptLine[];
  until: number;
  files: Files;
  onSent(sent: Sent): void;
  onLog?(entry: Omit<LogEntry, "at">): void;
}

/** A component that needs a device or cannot run is inert, and so is one that the script stands in for. */
export async function simulate({ model, catalogue, script, until, onSent, onLog, ...rest }: Simulation): Promise<void> {
  const descriptions = descriptionsOf(catalogue);
  const replaced = new Set(
    script.filter((line) => "output" in line || "trigger" in line).map((line) => line.component),
  );
  const fed = new Set(script.flatMap((line) => "input" in line ? `${line.input}\n${line.component}` : []));
  const plugin = ({ id, type }: { id: string; type: string }): AnyPlugin | undefined => {
    const found = catalogue.get(type)?.plugin;
    return found?.needs?.length || found?.support === "unavailable" || replaced.has(id) ? undefined : found;
  };
  const inert = new Set(model.components.filter((component) => !plugin(component)).map(({ id }) => id));
  const errors = validateModel(model, descriptions).filter(({ severity, component }) =>
    severity === "error" && !inert.has(component!)
  );

  const timeline = new VirtualTimeline();
  const files = watchedFiles(rest.files);
  let after = 0;
  const part = new Part(plannedComponents(model, descriptions), wiringOf(model, descriptions), {
    timeline,
    files,
    host: new HostSettings("simulation", () => undefined),
    running: new Int32Array(1),
    firstMarker: 1,
    plugin,
    isFed: (component, input) => fed.has(`${input}\n${component}`),
    random: seededRandom(1),
    memory: () => new Map(),
    slot: (node) => ({
      name: "main",
      switchModel: (file) => part.log(node, "info", `would switch to ${quoted(file)}.`),
      stop: () => part.log(node, "info", "would stop the model."),
    }),
    publisher: ({ node, port, type }) => (value) =>
      onSent({ at: timeline.now(), after, component: node.id, ...type ? { output: port, value } : { trigger: port } }),
    leg: () => () => {},
    log: (entry) => onLog?.(entry),
    changed() {},
    redraw() {},
    cue() {},
    sendStream() {},
    onStream: () => () => {},
  });
  const problems = errors.length > 0 ? errors : part.problems;
  if (problems.length > 0) throw new Refusal(problems.map(problemText).join("\n"));

  const apply = (line: ScriptLine): void => {
    const node = part.node(line.component);
    if ("input" in line) return part.feed(node.id, line.input, line.value);
    if ("listener" in line) return part.fire(node.id, line.listener);
    if ("property" in line) return void node.instance?.set(line.property, String(line.value));
    const [side, port] = "output" in line ? ["outputs", line.output] as const : ["triggers", line.trigger] as const;
    const description = descriptions.get(node.plan.type);
    if (!description?.[side].some(({ id }) => id === port)) {
      throw new Refusal(`${node.id} has no ${side.slice(0, -1)} ${quoted(port)}.`);
    }
    const type = "output" in line ? description.outputs.find(({ id }) => id === port)!.type : undefined;
    const value = "output" in line ? coerce(line.value, type!) : true;
    if (value === undefined) throw new Refusal(`${node.id}: the value is no ${type} for ${port}.`);
    part.routes.sender({ node, port, type })(value);
  };
  // Time stands still while a plugin awaits a file or goes on after a sleep.
  const settle = async (): Promise<void> => {
    for (let turn = 0; turn < 8; turn++) await undefined;
    if (files.busy()) await files.settle();
  };
  const advance = async (time: number): Promise<void> => {
    while (timeline.step(time)) await settle();
  };

  await part.enter("started");
  await files.settle();
  try {
    for (const line of script) {
      if (line.at > until) break;
      await advance(line.at);
      after = line.number;
      try {
        apply(line);
      } catch (error) {
        throw new Refusal(`Line ${line.number} of the script: ${messageOf(error)}`);
      }
      await settle();
    }
    await advance(until);
  } finally {
    await part.enter("stopped");
    await files.settle();
  }
}
