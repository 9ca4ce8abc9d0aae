/** One component made from its plugin: its context, its handlers and their lifecycle. Hosts and benches both use it. */
import { javaByte, javaInt } from "../../models/java_numbers.ts";
import type { Box } from "../../models/model.ts";
import type { Value } from "../../models/port_types.ts";
import { propertyText } from "../../models/property_values.ts";
import { messageOf, quoted, Refusal } from "../../models/refusal.ts";
import type { Clock, Files, Host, Memory, Slot, Stream, Timer } from "./context.ts";
import type { AnyHandlers, AnyPlugin, Context } from "./plugin.ts";
import { type PropertySpec, storedValue, valueFromChange, valueFromModel } from "./properties.ts";
import type { Timeline } from "./timeline.ts";

export type StatusLevel = "ok" | "waiting" | "warning" | "error";

/** What surrounds a component: a host's dispatch, or a test bench. */
export interface Surroundings {
  id: string;
  box?: Box;
  timeline: Timeline;
  files: Files;
  memory: Memory;
  host: Host;
  slot: Slot;
  random(): number;
  sender(output: string): (value: Value) => void;
  raiser(trigger: string): () => void;
  isConnected(input: string): boolean;
  /** Runs a piece of the plugin's code that no delivery caused, and deals with what it throws or rejects. */
  run(work: () => unknown, doubtful?: boolean): void;
  /** Whether what is being delivered comes from a lost sensor. What it puts off stays doubtful. */
  followsLoss?(): boolean;
  log(level: "info" | "warning", message: string): void;
  status(level: StatusLevel, message: string): void;
  sendStream(name: string, bytes: Uint8Array): void;
  /** Returns the function that ends the subscription. */
  onStream(name: string, receive: (bytes: Uint8Array) => void): () => void;
  redraw(): void;
  cue(message: unknown): void;
  lost(isLost: boolean): void;
  /** The model time at which a sensor that leads to a plugin that acts last became lost. */
  lossAt(): number;
}

/** The values that a plugin sees for a component's property texts, and a refusal for each that means nothing. */
export function readProperties(
  plugin: AnyPlugin,
  texts: Record<string, string>,
): { values: Record<string, Value>; refusals: { property: string; message: string }[] } {
  const entries: [string, Value][] = [];
  const refusals = [];
  for (const [id, spec] of Object.entries(plugin.properties)) {
    try {
      entries.push([id, valueFromModel(id, spec, Object.hasOwn(texts, id) ? texts[id] : undefined)]);
    } catch (error) {
      refusals.push({ property: id, message: messageOf(error) });
    }
  }
  return { values: Object.fromEntries(entries), refusals };
}

export class Instance {
  readonly handlers: AnyHandlers;
  readonly #timers = new Set<Timer>();
  #run = new AbortController();
  #started = false;

  constructor(
    readonly plugin: AnyPlugin,
    readonly properties: Record<string, Value>,
    private readonly around: Surroundings,
  ) {
    this.handlers = plugin.create(this.#context() as never) as AnyHandlers;
  }

  /** Returns what the handler returns, so that a plugin that is not async is started when this returns. */
  start(): unknown {
    if (this.#run.signal.aborted) this.#run = new AbortController();
    this.#started = true;
    return this.handlers.start?.();
  }

  pause(): unknown {
    return both(this.handlers.release?.(), this.handlers.pause?.());
  }

  resume(): unknown {
    return this.handlers.resume?.();
  }

  /** Whatever the handlers do, the timers are gone and the signal has aborted when this returns. */
  stop(): unknown {
    if (!this.#started) return;
    this.#started = false;
    let released, stopped;
    try {
      try {
        released = this.handlers.release?.();
      } finally {
        stopped = this.handlers.stop?.();
      }
    } finally {
      for (const timer of this.#timers) timer.cancel();
      this.#timers.clear();
      this.#run.abort();
    }
    return both(released, stopped);
  }

  /** A property's present value, spelled as the original spells it. */
  get(id: string): string {
    const spec = this.#spec(id);
    return propertyText({ id, ...spec }, storedValue(spec, this.properties[id]!));
  }

  /** Returns the previous value. Text that means nothing is refused, and changes nothing. */
  set(id: string, text: string): string {
    const previous = this.get(id);
    this.properties[id] = valueFromChange(id, this.#spec(id), text);
    if (this.#started) this.around.run(() => this.handlers.changed?.(id));
    if (this.plugin.widget) this.around.redraw();
    return previous;
  }

  async choices(id: string): Promise<string[]> {
    return await this.handlers.choices?.[id]?.() ?? this.#spec(id).choices ?? [];
  }

  /** Data that the widget's schema does not accept is refused. */
  gesture(data: unknown): void {
    let gesture: unknown;
    try {
      gesture = this.plugin.widget!.gestures!.parse(data);
    } catch {
      throw new Refusal(`${this.plugin.id} does not know the gesture ${quoted(JSON.stringify(data) ?? "")}.`);
    }
    if (this.#started) this.around.run(() => this.handlers.gesture?.(gesture));
  }

  #spec(id: string): PropertySpec {
    if (Object.hasOwn(this.plugin.properties, id)) return this.plugin.properties[id]!;
    throw new Refusal(`${this.plugin.id} has no property ${quoted(id)}.`);
  }

  #context(): Context {
    const { around, plugin } = this;
    const signal = (): AbortSignal => this.#run.signal;
    const guard: Context["guard"] = (run) => {
      // One made in `create` serves every run. One made during a run ends with it.
      const madeIn = this.#started ? signal() : undefined;
      return (...args) => {
        if (this.#started && !madeIn?.aborted) around.run(() => run(...args));
      };
    };
    const sender = (id: string, type: string): (value: Value) => void => {
      const send = around.sender(id);
      if (type === "integer") return (value) => send(javaInt(value as number));
      return type === "byte" ? (value) => send(javaByte(value as number)) : send;
    };
    return {
      id: around.id,
      box: around.box,
      properties: this.properties,
      send: Object.fromEntries(Object.entries(plugin.outputs).map(([id, { type }]) => [id, sender(id, type)])),
      raise: Object.fromEntries(Object.keys(plugin.triggers).map((id) => [id, around.raiser(id)])),
      isConnected: (input) => around.isConnected(input),
      clock: this.#clock(),
      log: { info: (message) => around.log("info", message), warn: (message) => around.log("warning", message) },
      status: {
        ok: (message = "") => around.status("ok", message),
        waiting: (message) => around.status("waiting", message),
        warning: (message) => around.status("warning", message),
        error: (message) => around.status("error", message),
      },
      files: around.files,
      memory: around.memory,
      host: around.host,
      slot: around.slot,
      get signal(): AbortSignal {
        return signal();
      },
      random: () => around.random(),
      stream: (name): Stream => ({
        send: (bytes) => around.sendStream(name, bytes),
        onMessage: (receive) => {
          if (!signal().aborted) signal().addEventListener("abort", around.onStream(name, guard(receive)));
        },
      }),
      redraw: () => around.redraw(),
      cue: (message) => around.cue(message),
      lost: (isLost) => around.lost(isLost),
      lostWithin: (ms) => around.timeline.now() - around.lossAt() <= ms,
      guard,
    };
  }

  #clock(): Clock {
    const { around } = this;
    const { timeline } = around;
    const set = (ms: number, repeats: boolean, run: () => unknown): Timer => {
      if (this.#run.signal.aborted) return { cancel() {} };
      const doubtful = !repeats && around.followsLoss?.();
      const fire = (): void => {
        if (repeats) pending = timeline.after(ms, fire);
        else this.#timers.delete(timer);
        around.run(run, doubtful);
      };
      let pending = timeline.after(ms, fire);
      const timer = {
        cancel: (): void => {
          pending.cancel();
          this.#timers.delete(timer);
        },
      };
      this.#timers.add(timer);
      return timer;
    };
    return {
      now: () => timeline.now(),
      date: () => timeline.date(),
      after: (ms, run) => set(ms, false, run),
      every: (ms, run) => set(ms >= 1 ? ms : 1, true, run),
      sleep: (ms) => new Promise((resolve) => set(ms, false, resolve)),
    };
  }
}

function both(first: unknown, second: unknown): unknown {
  return first instanceof Promise || second instanceof Promise ? Promise.all([first, second]) : undefined;
}
