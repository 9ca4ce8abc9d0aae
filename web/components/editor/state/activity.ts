/** What the ports of the running model send. Each port has a signal of its own, so that only its wires are redrawn. */
import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import type { ChannelEnd } from "../../../../models/model.ts";
import type { Value } from "../../../../models/port_types.ts";
import { options } from "./options.ts";
import { live, mode, status } from "./runtime.ts";

const VALUES_KEPT = 80;
/** Long enough that nothing flashes more than three times a second. */
const LIT_MS = 350;

const recent = new Map<string, Signal<Value[]>>();
const lit = new Map<string, Signal<boolean>>();
const dimming = new Map<Signal<boolean>, ReturnType<typeof setTimeout>>();

export const showsActivity = computed(() =>
  options.value.liveValues && (mode.value === "running" || mode.value === "paused")
);

function entry<T>(of: Map<string, Signal<T>>, { component, port }: ChannelEnd, initial: T): Signal<T> {
  const key = `${component}\n${port}`;
  if (!of.has(key)) of.set(key, signal(initial));
  return of.get(key)!;
}

export const valuesOf = (output: ChannelEnd): Signal<Value[]> => entry(recent, output, []);
export const justFired = (trigger: ChannelEnd): Signal<boolean> => entry(lit, trigger, false);

export function followActivity(): void {
  effect(() => live.value?.watch({ views: false, samples: showsActivity.value }));
  const run = computed(() => showsActivity.value && status.value?.run);
  effect(() => {
    if (run.value) batch(() => recent.forEach((values) => values.value = []));
  });
  effect(() =>
    live.value?.on("activity", ({ ports }) =>
      batch(() => {
        for (const port of ports) {
          if (port.side === "trigger") light(justFired(port));
          else valuesOf(port).value = [...valuesOf(port).peek(), ...port.values].slice(-VALUES_KEPT);
        }
      }))
  );
}

function light(fired: Signal<boolean>): void {
  clearTimeout(dimming.get(fired));
  dimming.set(fired, setTimeout(() => fired.value = false, LIT_MS));
  fired.value = true;
}
