/** A test bench: one component, started, with everything that it sends on record. */
import type { Box } from "../../models/model.ts";
import type { Value } from "../../models/port_types.ts";
import { Refusal } from "../../models/refusal.ts";
import type { Files } from "./context.ts";
import { DataFolder, openDataFolder } from "./data_folder.ts";
import { HostSettings, settingVariable } from "./host_settings.ts";
import { Instance, readProperties, type StatusLevel } from "./instance.ts";
import type { AnyPlugin, EventOrigin } from "./plugin.ts";
import { seededRandom } from "./seeded_random.ts";
import { RealTimeline, type Timeline, VirtualTimeline } from "./timeline.ts";
import { watchedFiles } from "./watched_files.ts";

export interface BenchOptions {
  /** The data folder. Without one, there are no files and nothing can be written. */
  data?: string;
  /** The host's settings, by the names that `host.setting` takes. */
  settings?: Record<string, string>;
  secrets?: Record<string, string>;
  memory?: Record<string, string>;
  box?: Box;
  /** The inputs that count as connected. Default: all. */
  connected?: string[];
  /** For tests against real devices and servers. Wait with `until`, not with `advance`. */
  realTime?: boolean;
  /** Default: true. */
  start?: boolean;
}

export type Sent = { at: number; output: string; value: Value } | { at: number; trigger: string };

/** Starts one component. Properties that are not given have the editor's defaults. End it with `await using`. */
export function bench(plugin: AnyPlugin, properties: Record<string, Value> = {}, options: BenchOptions = {}): Bench {
  return new Bench(plugin, properties, options);
}

export class Bench {
  /** Every output and trigger so far, in order. */
  readonly sent: Sent[] = [];
  readonly logs: string[] = [];
  readonly cues: unknown[] = [];
  readonly streamed: { name: string; bytes: Uint8Array }[] = [];
  /** What it asked of its slot: "stop", or "switch FILE". */
  readonly slotRequests: string[] = [];
  readonly memory: Map<string, string>;
  readonly timeline: Timeline;
  readonly instance: Instance;
  status: { level: StatusLevel; message: string } = { level: "ok", message: "" };
  lost = false;
  /** When another component, a sensor, last became lost. */
  lossAt = -Infinity;
  redraws = 0;
  readonly #files: ReturnType<typeof watchedFiles>;
  readonly #streams = new Set<{ name: string; receive: (bytes: Uint8Array) => void }>();
  readonly #errors: unknown[] = [];

  constructor(readonly plugin: AnyPlugin, properties: Record<string, Value>, options: BenchOptions) {
    for (const id in properties) this.#known("properties", id);
    const texts = Object.entries(plugin.properties).map(([id, spec]) => [id, String(properties[id] ?? spec.default)]);
    // In a test, a label always means its choice.
    const labelled = Object.entries(properties).map(([id, value]) => {
      const { choices, type } = plugin.properties[id]!;
      const index = type === "integer" ? choices?.indexOf(value as string) ?? -1 : -1;
      return [id, String(index < 0 ? value : index)];
    });
    const { values, refusals } = readProperties(plugin, Object.fromEntries([...texts, ...labelled]));
    if (refusals[0]) throw new Refusal(refusals[0].message);

    const variables = new Map([
      ...Object.entries(options.settings ?? {}).map(([name, value]) => [settingVariable(name), value] as const),
      ...Object.entries(options.secrets ?? {}).map(([name, value]) =>
        [`ABLEMESH_SECRET_${name.toUpperCase()}`, value] as const
      ),
    ]);
    const timeline = this.timeline = options.realTime ? new RealTimeline() : new VirtualTimeline();
    this.memory = new Map(Object.entries(options.memory ?? {}));
    this.#files = watchedFiles(options.data ? openDataFolder(options.data) : noFiles());
    this.instance = new Instance(plugin, values, {
      id: "Bench.1",
      box: options.box,
      timeline,
      files: this.#files,
      memory: this.memory,
      host: new HostSettings("bench", (name) => variables.get(name)),
      slot: {
        name: "main",
        switchModel: (file) => this.slotRequests.push(`switch ${file}`),
        stop: () => this.slotRequests.push("stop"),
      },
      random: seededRandom(1),
      sender: (output) => (value) => this.sent.push({ at: timeline.now(), output, value }),
      raiser: (trigger) => () => this.sent.push({ at: timeline.now(), trigger }),
      isConnected: (input) => options.connected?.includes(input) ?? true,
      run: (work) => {
        try {
          this.#watch(work());
        } catch (error) {
          this.#errors.push(error);
        }
      },
      log: (_level, message) => this.logs.push(message),
      status: (level, message) => this.status = { level, message },
      sendStream: (name, bytes) => this.streamed.push({ name, bytes }),
      onStream: (name, receive) => {
        const subscription = { name, receive };
        this.#streams.add(subscription);
        return () => this.#streams.delete(subscription);
      },
      redraw: () => this.redraws++,
      cue: (message) => this.cues.push(message),
      lost: (isLost) => this.lost = isLost,
      lossAt: () => this.lossAt,
    });
    if (options.start ?? true) this.start();
  }

  feed(input: string, ...values: Value[]): this {
    this.#known("inputs", input);
    for (const value of values) this.#watch(this.instance.handlers.inputs?.[input]?.(value));
    return this.#rethrow();
  }

  /** A full row of synchronized inputs. */
  feedRow(values: Record<string, Value>): this {
    const { handlers } = this.instance;
    if (handlers.row) this.#watch(handlers.row(values));
    else for (const [input, value] of Object.entries(values)) this.feed(input, value);
    return this.#rethrow();
  }

  fire(listener: string, origin?: EventOrigin): this {
    this.#known("listeners", listener);
    return this.#watch(this.instance.handlers.listeners?.[listener]?.(origin)).#rethrow();
  }

  set(property: string, value: Value): this {
    this.instance.set(property, String(value));
    return this.#rethrow();
  }

  gesture(gesture: unknown): this {
    this.instance.gesture(gesture);
    return this.#rethrow();
  }

  /** A message from a companion or a browser. */
  stream(name: string, bytes: Uint8Array): this {
    for (const subscription of this.#streams) if (subscription.name === name) subscription.receive(bytes);
    return this.#rethrow();
  }

  /** Moves virtual time on. */
  advance(ms: number): this {
    const until = this.timeline.now() + ms;
    while ((this.timeline as VirtualTimeline).step(until));
    return this.#rethrow();
  }

  /** Like `advance`, for a plugin that awaits: time stands still while it reads or writes files. */
  async pass(ms = 0): Promise<this> {
    const until = this.timeline.now() + ms;
    do await this.#files.settle(); while (this.timeline instanceof VirtualTimeline && this.timeline.step(until));
    return this.#rethrow();
  }

  /** Waits in real time until the condition holds, and fails after 20 seconds. */
  async until(condition: () => unknown): Promise<this> {
    for (const deadline = performance.now() + 20_000; !await condition(); this.#rethrow()) {
      if (performance.now() > deadline) throw new Error(`Never true: ${condition}\nStatus: ${this.status.message}`);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    return this.#rethrow();
  }

  /** The values that an output has sent. */
  outputs(output: string): Value[] {
    this.#known("outputs", output);
    return this.sent.flatMap((entry) => "output" in entry && entry.output === output ? [entry.value] : []);
  }

  /** The names of the triggers raised, in order. */
  triggers(): string[] {
    return this.sent.flatMap((entry) => "trigger" in entry ? [entry.trigger] : []);
  }

  /** Everything sent since the last `take`, as "trigger" or "output=value": asserting on it leaves nothing unseen. */
  take(): string[] {
    return this.sent.splice(0).map((entry) => "trigger" in entry ? entry.trigger : `${entry.output}=${entry.value}`);
  }

  /** The widget's state as a browser would get it. */
  view(): unknown {
    return JSON.parse(JSON.stringify(this.instance.handlers.view?.()));
  }

  start(): this {
    return this.#watch(this.instance.start()).#rethrow();
  }

  pause(): this {
    this.timeline.pause();
    return this.#watch(this.instance.pause()).#rethrow();
  }

  resume(): this {
    this.timeline.resume();
    return this.#watch(this.instance.resume()).#rethrow();
  }

  /** What the host does when a sender or the broker is lost. */
  release(): this {
    return this.#watch(this.instance.handlers.release?.()).#rethrow();
  }

  async stop(): Promise<void> {
    await this.instance.stop();
    this.timeline.resume();
    await this.#files.settle();
    this.#rethrow();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  #known(side: "inputs" | "outputs" | "listeners" | "properties", id: string): void {
    if (!Object.hasOwn(this.plugin[side], id)) throw new Error(`${this.plugin.id} has no "${id}" among its ${side}.`);
  }

  #watch(result: unknown): this {
    if (result instanceof Promise) result.catch((error) => this.#errors.push(error));
    return this;
  }

  #rethrow(): this {
    if (this.#errors.length > 0) throw this.#errors.shift();
    return this;
  }
}

function noFiles(): Files {
  const bundled = new DataFolder(`${import.meta.dirname}/../../models/examples`);
  const refuse = (): Promise<never> => Promise.reject(new Refusal("This bench has no data folder."));
  return {
    read: (path, part) => bundled.read(path, part),
    stat: (path) => bundled.stat(path),
    list: (path, options) => bundled.list(path, options),
    write: refuse,
    append: refuse,
    remove: refuse,
  };
}
