/** Runs a user's script in QuickJS, which is compiled to WebAssembly and sees nothing of this process. */
import { cpuUsage } from "node:process";
import {
  newQuickJSWASMModule,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  RELEASE_SYNC,
} from "quickjs-emscripten";
import { LIMITS } from "../../../models/limits.ts";
import { Refusal } from "../../sdk/mod.ts";

const TIME_MS = 250;
const MEMORY_BYTES = 32 * 1024 * 1024;
const PAGE_BYTES = 64 * 1024;
const ENGINE_PAGES = 256;
const STACK_BYTES = 128 * 1024;
const MAX_EFFECTS = 10_000;

/** What a script asked for. `port` counts from 0. */
export interface Effect {
  kind: "output" | "trigger" | "print";
  port: number;
  text: string;
}

/** What one call did, and the error that ended it, if any. */
export interface Outcome {
  effects: Effect[];
  error?: string;
}

export interface ScriptWorld {
  property(index: number): string;
  date(): number;
  random(): number;
}

/** The globals that scripts for the original expect, among them the little of Java that they need to send a text. */
const PRELUDE = `(function (emit, read, now, random) {
  const eight = (make) => Array.from({ length: 8 }, (_, index) => make(index));
  const text = (data) => Array.isArray(data) || ArrayBuffer.isView(data)
    ? decodeURIComponent(Array.from(data, (byte) => "%" + (256 + (byte & 255)).toString(16).slice(1)).join(""))
    : String(data);
  globalThis.output = eight((index) => ({ sendData: (data) => emit("output", index, text(data)) }));
  globalThis.eventout = eight((index) => ({ raiseEvent: () => emit("trigger", index, "") }));
  globalThis.property = [];
  eight((index) => Object.defineProperty(property, index, { get: () => read(index), enumerable: true }));
  globalThis.print = globalThis.println = (...parts) => emit("print", 0, parts.join(" "));
  globalThis.console = { log: print };
  globalThis.java = { lang: { String: function (data) { return new String(text(data)); }, System: { out: { print, println } } } };
  String.prototype.getBytes = function () {
    return Array.from(unescape(encodeURIComponent(this.toWellFormed())), (byte) => byte.charCodeAt(0) << 24 >> 24);
  };
  String.prototype.equals = function (other) { return String(this) === String(other); };
  Math.random = random;
  Date.now = now;
  globalThis.Date = new Proxy(Date, { construct: (type, args, as) => Reflect.construct(type, args.length ? args : [now()], as) });
  return (method, ...args) => void scriptclass[method](...args);
})`;

/** Each has an engine of its own, so there is nothing to free: dropping the sandbox drops it all. */
export class Sandbox {
  #effects: Effect[] = [];
  #bytes = 0;
  #began = { wall: 0, processor: 0 };
  #exceeded: string | undefined;
  readonly #call: QuickJSHandle;

  static async open(world: ScriptWorld): Promise<Sandbox> {
    // In this build, QuickJS's own memory limit checks each allocation and not their sum.
    const wasmMemory = new WebAssembly.Memory({ initial: ENGINE_PAGES, maximum: MEMORY_BYTES / PAGE_BYTES });
    const runtime = (await newQuickJSWASMModule(newVariant(RELEASE_SYNC, { wasmMemory }))).newRuntime();
    runtime.setMaxStackSize(STACK_BYTES);
    return new Sandbox(runtime.newContext(), world);
  }

  private constructor(private readonly vm: QuickJSContext, world: ScriptWorld) {
    const emit = vm.newFunction("emit", (kind, port, data) => {
      const text = vm.getString(data!);
      this.#bytes += text.length;
      if (text.length > LIMITS.stringSampleBytes) this.#exceeded = "sent a text of over 512 kB";
      else if (this.#effects.length >= MAX_EFFECTS || this.#bytes > MEMORY_BYTES) {
        this.#exceeded = "sent too much at once";
      } else this.#effects.push({ kind: vm.getString(kind!) as Effect["kind"], port: vm.getNumber(port!), text });
    });
    this.#call = vm.unwrapResult(vm.callFunction(
      vm.unwrapResult(vm.evalCode(PRELUDE, "ablemesh")),
      vm.undefined,
      emit,
      vm.newFunction("read", (index) => vm.newString(world.property(vm.getNumber(index!)))),
      vm.newFunction("now", () => vm.newNumber(Math.floor(world.date()))),
      vm.newFunction("random", () => vm.newNumber(world.random())),
    ));
    vm.runtime.setInterruptHandler(() => {
      // Time in which a busy machine did not run this process is not the script's fault.
      if (performance.now() - this.#began.wall > TIME_MS && processorMs() - this.#began.processor > TIME_MS) {
        this.#exceeded ??= `ran for more than ${TIME_MS} ms. Look for an endless loop`;
      }
      return this.#exceeded !== undefined;
    });
  }

  /** Runs the script's top level. Like `call`, it throws if a limit is exceeded, and the sandbox is then spent. */
  load(source: string, name: string): Outcome {
    return this.#run(() => this.vm.evalCode(source, name, { type: "global" }));
  }

  /** Calls a method of the script's `scriptclass`. */
  call(method: string, port: number, text?: string): Outcome {
    const { vm } = this;
    return this.#run(() => {
      const args = [vm.newString(method), vm.newNumber(port), ...text === undefined ? [] : [vm.newString(text)]];
      const result = vm.callFunction(this.#call, vm.undefined, args);
      for (const handle of args) handle.dispose();
      return result;
    });
  }

  #run(work: () => ReturnType<QuickJSContext["evalCode"]>): Outcome {
    [this.#effects, this.#bytes, this.#began] = [[], 0, { wall: performance.now(), processor: processorMs() }];
    let error: string | undefined;
    try {
      using result = work();
      if (result.error) error = describe(this.vm.dump(result.error));
      while (!this.#exceeded && this.vm.runtime.hasPendingJob()) this.vm.runtime.executePendingJobs(100).dispose();
    } catch (crash) {
      this.#exceeded ??= crash instanceof RangeError ? "nested its calls too deep" : "broke its engine";
    }
    if (error?.includes("out of memory")) this.#exceeded ??= "used more than 32 MB";
    if (this.#exceeded) throw new Refusal(`The script ${this.#exceeded}.`);
    return { effects: this.#effects, error };
  }
}

function processorMs(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}

function describe(thrown: { name?: string; message?: string; stack?: string } | null): string {
  // With no memory left, QuickJS cannot even make the error.
  if (thrown === null) return "out of memory";
  if (!thrown?.message) return String(thrown).slice(0, 300);
  const line = /(?<!ablemesh):(\d+):\d+/.exec(thrown.stack ?? "")?.[1];
  return `${thrown.name}: ${String(thrown.message).slice(0, 300)}${line ? ` (line ${line})` : ""}`;
}
