/** Awkward values for the inputs and properties of the plugins that need no device. They may refuse, but not fail. */
import { coerce } from "../../models/port_types.ts";
import { Refusal } from "../../models/refusal.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { bench } from "../../plugins/sdk/bench.ts";
import type { AnyPlugin } from "../../plugins/sdk/mod.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { AWKWARD, picker } from "./mutation.ts";

const NUMBERS = [0, -0, 1, -1, 2, 0.5, 21, 1000, 2 ** 31 - 1, -(2 ** 31), 1e308, 5e-324, NaN, Infinity, -Infinity];

export const LOGIC_PLUGINS = [...(await loadCatalogue()).values()].map(({ plugin }) => plugin)
  .filter(({ id, needs, support }) => !needs?.length && support !== "unavailable" && !/EmulateFaulty/.test(id));

/** The first fault, with the steps that led to it. */
export async function fuzzPlugin(plugin: AnyPlugin, seed: number, runs: number): Promise<string[]> {
  using data = temporaryFolder();
  const { pick, below } = picker(seed);
  const value = (type: string) =>
    type === "string" ? pick(AWKWARD) + pick(["", ...AWKWARD]) : type === "boolean" ? !below(2) : pick(NUMBERS);
  const component = bench(plugin, {}, { data: data.path, start: false });
  const actions: (() => [string, () => unknown])[] = [
    ...Object.entries(plugin.inputs).map(([id, { type }]) => (): [string, () => unknown] => {
      const sample = coerce(value(type), type)!;
      return [`feed ${id} ${Deno.inspect(sample)}`, () => component.feed(id, sample)];
    }),
    ...Object.keys(plugin.listeners).map(
      (id) => (): [string, () => unknown] => [`fire ${id}`, () => component.fire(id)],
    ),
  ];
  const properties = Object.entries(plugin.properties);
  const steps: string[] = [];
  for (let run = 0; run <= runs; run++) {
    let [step, work]: [string, () => unknown] = ["wait", () => component.pass(50)];
    if (run === runs) [step, work] = ["stop", () => component.stop()];
    else if (run % 25 === 0) [step, work] = ["restart", () => component.stop().finally(() => component.start())];
    else if (below(4) === 0 && properties.length > 0) {
      const [id, { type, choices }] = pick(properties);
      const text = String(choices && type === "integer" ? below(choices.length) : value(type));
      [step, work] = [`set ${id} ${JSON.stringify(text)}`, () => component.set(id, text)];
    } else if (below(6) > 0 && actions.length > 0) [step, work] = pick(actions)();
    steps.push(step);
    try {
      await work();
      if (plugin.widget) component.view();
      component.sent.length = 0;
    } catch (error) {
      if (error instanceof Refusal) continue;
      await component.stop().catch(() => {});
      return [`${(error as Error).stack?.split("\n").slice(0, 3).join("\n")}\nafter ${steps.slice(-6).join(", ")}`];
    }
  }
  return [];
}
