/** Turns what happens in a running model into the lines of a script for `simulate`. */
import { decodeSamples } from "../../broker/samples.ts";
import type { LifecycleEvent, PropertyChange } from "../../broker/schemas.ts";
import { portOfSubject } from "../../broker/subjects.ts";
import type { Model } from "../../models/model.ts";
import type { Descriptions, PluginDescription } from "../../models/plugin_description.ts";
import { coerce, type DataType, type Value, valueToJson } from "../../models/port_types.ts";
import { Refusal } from "../../models/refusal.ts";

/**
 * The components whose outputs a simulation cannot work out: devices, widgets, services that are not in our own
 * catalogue, and sensors that nothing drives. A Timer is a sensor too, but one that is wired is there to be tuned.
 */
export function sourcesOf(model: Model, plugins: Descriptions, isOurs: (type: string) => boolean): string[] {
  const driven = new Set([...model.channels, ...model.eventChannels].map(({ target }) => target.component));
  return model.components.filter(({ id, type }) => {
    const plugin = plugins.get(type);
    if (!plugin || plugin.outputs.length + plugin.triggers.length === 0) return false;
    return plugin.needs.length > 0 || plugin.widget || !isOurs(type) || (plugin.kind === "sensor" && !driven.has(id));
  }).map(({ id }) => id);
}

export interface RecordingPlan {
  /** The interface of each component, by its id. */
  components: ReadonlyMap<string, PluginDescription | undefined>;
  sources: ReadonlySet<string>;
  /** That of the model when the recording begins. */
  state: "stopped" | "started" | "paused";
  write(line: string): void;
  /** A monotonic clock in milliseconds. */
  now?(): number;
}

/** Script time is model time, less what had passed when the recording began. It stands still in a pause. */
export class Recording {
  lines = 0;
  #running: boolean;
  #stopped: boolean;
  /** The model time of script time 0. Of a model that was already running, the first sample tells it. */
  #origin: number | undefined;
  /** The script time at a moment of the local clock, for what comes without a time. */
  #anchor: { at: number; local: number };
  #latest = 0;

  constructor(private readonly plan: RecordingPlan) {
    this.#running = plan.state === "started";
    this.#stopped = plan.state === "stopped";
    this.#origin = this.#stopped ? 0 : undefined;
    this.#anchor = { at: 0, local: this.#now() };
  }

  get time(): number {
    return Math.max(this.#latest, this.#anchor.at + (this.#running ? this.#now() - this.#anchor.local : 0));
  }

  /** Returns false once the run that is being recorded is over. */
  lifecycle({ phase, step }: LifecycleEvent): boolean {
    if (step === "start") this.#stopped = false;
    if (phase === "pre") return step !== "deploy";
    this.#anchor = { at: this.time, local: this.#now() };
    this.#running = step === "start" || step === "resume";
    return step !== "stop" && step !== "deploy";
  }

  /** Takes any message on the model's data subjects. What the model refuses is left out, or `simulate` would stop. */
  message(subject: string, bytes: Uint8Array): void {
    const address = portOfSubject(subject);
    if (!address || this.#stopped) return;
    const { component, side, port } = address;
    const plugin = this.plan.components.get(component);
    if (!plugin || this.plan.sources.has(component) !== (side === "out" || side === "trigger")) return;
    const [key, ports] = ({
      out: ["output", plugin.outputs],
      trigger: ["trigger", plugin.triggers],
      in: ["input", plugin.inputs],
      listener: ["listener", plugin.listeners],
    } as const)[side];
    const known: { id: string; type?: DataType } | undefined = ports.find(({ id }) => id === port);
    const samples = known && readable(bytes);
    if (!samples) return;

    if (samples.time !== undefined) {
      this.#origin ??= samples.time - this.time;
      this.#anchor = { at: samples.time - this.#origin, local: this.#now() };
    }
    const at = samples.time === undefined ? this.time : this.#anchor.at;
    for (const value of samples.values) {
      if (!known.type) this.#add(at, { component, [key]: port });
      else if (coerce(value, known.type) !== undefined) this.#add(at, { component, [key]: port }, value);
    }
  }

  property({ component, property, value }: PropertyChange): void {
    const spec = this.plan.components.get(component)?.properties.find(({ id }) => id === property);
    if (spec && !spec.secret && !this.plan.sources.has(component)) this.#add(this.time, { component, property }, value);
  }

  #add(at: number, step: object, value?: Value): void {
    // The clocks of two hosts start a moment apart, and a script must be in order.
    this.#latest = Math.max(this.#latest, Math.round(at * 1000) / 1000);
    const line = JSON.stringify({ at: this.#latest, ...step });
    this.plan.write(value === undefined ? `${line}\n` : `${line.slice(0, -1)},"value":${valueToJson(value)}}\n`);
    this.lines++;
  }

  #now(): number {
    return this.plan.now?.() ?? performance.now();
  }
}

function readable(bytes: Uint8Array): ReturnType<typeof decodeSamples> | undefined {
  try {
    return decodeSamples(bytes);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}
