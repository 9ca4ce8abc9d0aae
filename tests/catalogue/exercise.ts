/**
 * Takes every plugin through its lifecycle and its choices, and prints a JSON line of faults for each. Plugins reach
 * for their default devices and addresses, so this runs only in the empty machine that lifecycle_test.ts makes.
 */
import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { shortTypeName } from "../../models/plugin_description.ts";
import { coerce, type Value } from "../../models/port_types.ts";
import { messageOf, Refusal } from "../../models/refusal.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { type Bench, bench } from "../../plugins/sdk/bench.ts";
import type { AnyPlugin } from "../../plugins/sdk/mod.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { openHandles, watchTimers } from "./handles.ts";

assert.deepEqual([...new Set(Deno.networkInterfaces().map(({ name }) => name))], ["lo"]);
assert.equal(Deno.env.get("DISPLAY"), undefined);

let faults = new Set<string>();

/** A refusal is a plugin's proper answer to an absent device or file. Any other error is a fault. */
async function attempt(what: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) faults.add(`${what}: ${error instanceof Error ? error.stack : error}`);
  }
}

/** Gives every input a sample and every listener an event, so that whatever they set going is going. */
async function stir(component: Bench): Promise<void> {
  const { inputs, listeners } = component.plugin;
  for (const [id, { type }] of Object.entries(inputs)) {
    await attempt(`input ${id}`, () => component.feed(id, coerce(1, type)!));
  }
  for (const id of Object.keys(listeners).reverse()) await attempt(`listener ${id}`, () => component.fire(id));
  await attempt("running", () => component.pass(30));
  if (component.plugin.widget) await attempt("view", () => component.view());
}

async function setEveryChoice(component: Bench): Promise<void> {
  for (const [id, { type, choices = [] }] of Object.entries(component.plugin.properties)) {
    const values: Value[] = type === "boolean" ? [true, false] : type === "string" ? choices : [...choices.keys()];
    if (values.length === 0) continue;
    for (const value of [...values, component.instance.get(id)]) {
      try {
        component.set(id, value);
        assert.equal(component.instance.get(id), String(value));
      } catch (error) {
        faults.add(`setting ${id} to ${value}: ${messageOf(error)}`);
      }
      await attempt(`after setting ${id} to ${value}`, () => component.pass(1));
      // Stirring a device plugin after each choice would queue up work for a device that never comes.
      if (!component.plugin.needs?.length) await stir(component);
    }
  }
}

async function exercise(plugin: AnyPlugin, data: string): Promise<void> {
  const before = openHandles();
  const leaked = () => [...openHandles()].filter(([key]) => !before.has(key)).map(([, what]) => what);
  const component = bench(plugin, {}, { data, start: false });
  if (component.timeline.pending > 0 || leaked().length > 0) faults.add("create opens a timer or a handle");

  for (const run of ["first", "second"]) {
    await attempt(`${run} start`, () => component.instance.start());
    // Drivers load and connect in the background.
    if (plugin.needs?.length) await delay(10);
    await stir(component);
    if (run === "first") {
      await setEveryChoice(component);
      await attempt("pause", () => component.pause().pass());
      await attempt("resume", () => component.resume().pass());
      await stir(component);
    }
    await attempt(`${run} stop`, () => component.stop());

    component.sent.length = 0;
    for (const deadline = performance.now() + 30_000; leaked().length > 0 && performance.now() < deadline;) {
      await delay(5);
    }
    for (const what of leaked()) faults.add(`stop leaves behind ${what}`);
    if (component.timeline.pending > 0) faults.add("stop leaves a timer of the model's clock behind");
    await attempt("after stop", () => component.pass(60_000));
    if (component.sent.length > 0) faults.add(`it sends after stop: ${component.take().slice(0, 3)}`);
  }
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  faults.add(`unhandled rejection: ${event.reason?.stack ?? event.reason}`);
});
watchTimers();

for (const [id, { plugin, description }] of await loadCatalogue()) {
  if (description.support === "unavailable") continue;
  if (Deno.args.length > 0 && !Deno.args.includes(shortTypeName(id))) continue;
  using data = temporaryFolder();
  console.log(`\nbegin ${id}`);
  faults = new Set();
  await exercise(plugin, data.path).catch((error) => faults.add(String(error?.stack ?? error)));
  console.log(`\nresult ${JSON.stringify({ id, faults: [...faults] })}`);
}
console.log("\nall done");
