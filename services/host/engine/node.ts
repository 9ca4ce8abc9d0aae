/** A component in a running part: its inlets, its status, and its restart after a fault. */
import type { ComponentStatus } from "../../../broker/schemas.ts";
import type { Value } from "../../../models/port_types.ts";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import type { PlannedComponent } from "../../../models/wiring.ts";
import type { Timer } from "../../../plugins/sdk/context.ts";
import type { Instance, StatusLevel } from "../../../plugins/sdk/instance.ts";
import type { Timeline } from "../../../plugins/sdk/timeline.ts";
import type { Inlet } from "./dispatch.ts";

/** What a node needs of its part. */
export interface NodeOwner {
  timeline: Timeline;
  /** Undefined for a component that is inert. */
  instantiate(node: Node): Instance | undefined;
  run(node: Node, work: () => unknown): void;
  log(node: Node, level: "info" | "warning" | "error", message: string): void;
  statusChanged(): void;
  /** The node has stopped or begun to work, for a fault or a restart. */
  workingChanged(node: Node): void;
  discarded(node: Node): void;
}

/** What `start`, `stop`, `pause` and `resume` get. */
const PATIENCE_MS = 5000;
const FIRST_RESTART_MS = 100;
const LAST_RESTART_MS = 30_000;

export class Node {
  /** What it sends is passed on. */
  open = false;
  /** It takes deliveries. */
  ready = false;
  /** How many of its calls are on the stack. */
  entered = 0;
  /** Deliveries that were kept from it. */
  discarded = 0;
  instance: Instance | undefined;
  readonly #inputs = new Map<string, Inlet>();
  readonly #listeners = new Map<string, Inlet>();
  readonly #row = new Map<string, Value>();
  #status: { level: StatusLevel; message: string } = { level: "ok", message: "" };
  /** What the host has to say of it. It shows while the plugin's own status is no worse. */
  #note: { level: StatusLevel; message: string } | undefined;
  #restart: Timer | undefined;
  #restartMs = 0;
  #startedAt = 0;
  /** Rises whenever it starts or stops, so that what was begun before is ignored. */
  #life = 0;

  /** Cascades with a doubt of `shield` or more do not reach it. */
  constructor(
    readonly plan: PlannedComponent,
    readonly marker: number,
    readonly shield: number,
    private readonly part: NodeOwner,
  ) {}

  get id(): string {
    return this.plan.id;
  }

  get status(): ComponentStatus | undefined {
    const own = this.#status;
    const { level, message } = this.#note && (own.level === "ok" || this.#note.level === "error") ? this.#note : own;
    if (level === "ok" && message === "" && this.discarded === 0) return undefined;
    return { component: this.plan.owner ?? this.id, level, message, discarded: this.discarded };
  }

  /** Makes the instance, or a fresh one. */
  create(): void {
    this.instance = this.part.instantiate(this);
    for (const [port, inlet] of this.#inputs) inlet.handler = this.#inputHandler(port);
    for (const [port, inlet] of this.#listeners) inlet.handler = this.#listenerHandler(port);
  }

  input(port: string): Inlet {
    return this.#inputs.getOrInsertComputed(port, () => ({ node: this, handler: this.#inputHandler(port) }));
  }

  listener(port: string): Inlet {
    return this.#listeners.getOrInsertComputed(port, () => ({ node: this, handler: this.#listenerHandler(port) }));
  }

  async start(): Promise<void> {
    this.#note = undefined;
    this.#restartMs = this.discarded = 0;
    await this.#start();
  }

  async stop(): Promise<void> {
    this.#restart?.cancel();
    await this.#stop();
    this.#status = { level: "ok", message: "" };
  }

  async pause(): Promise<void> {
    if (this.ready) await this.#step("pause");
  }

  async resume(): Promise<void> {
    if (this.ready) await this.#step("resume");
  }

  release(): void {
    if (this.ready && this.instance?.handlers.release) this.part.run(this, () => this.instance!.handlers.release!());
  }

  regained(): void {
    if (this.ready && this.instance?.handlers.regained) this.part.run(this, () => this.instance!.handlers.regained!());
  }

  watch(work: Promise<unknown>): void {
    const life = this.#life;
    work.catch((error) => life === this.#life && this.fail(error));
  }

  /** Marks it, stops it once the present cascade is over, and starts a fresh instance after a growing delay. */
  fail(error: unknown, doing = ""): void {
    if (!this.open) return;
    const cause = messageOf(error).replace(/\.?$/, ".");
    this.open = this.ready = false;
    this.note("error", error instanceof Refusal ? cause : `failed${doing}: ${cause}`);

    const { timeline } = this.part;
    if (timeline.now() - this.#startedAt > 2 * LAST_RESTART_MS) this.#restartMs = 0;
    this.#restartMs = Math.min(LAST_RESTART_MS, 2 * this.#restartMs || FIRST_RESTART_MS);
    const life = ++this.#life;
    queueMicrotask(async () => {
      if (life !== this.#life) return;
      this.part.workingChanged(this);
      await this.#stop();
      if (life + 1 === this.#life) this.#restart = timeline.after(this.#restartMs, () => this.#startAfresh(cause));
    });
  }

  discard(): void {
    this.part.discarded(this);
  }

  meaningless(value: Value): void {
    this.discarded++;
    if (!this.#note) this.note("warning", `got ${quoted(String(value))}, which has no meaning for that input.`);
  }

  note(level: "warning" | "error", message: string): void {
    if (message === this.#note?.message) return;
    this.#note = { level, message };
    this.part.log(this, level, message);
    this.part.statusChanged();
  }

  setStatus(level: StatusLevel, message: string): void {
    if (level === this.#status.level && message === this.#status.message) return;
    const recovered = level === "ok" && this.#status.level !== "ok";
    this.#status = { level, message };
    const logged = level === "ok" ? "info" : level === "waiting" ? "warning" : level;
    if (message || recovered) this.part.log(this, logged, message || "works again.");
    this.part.statusChanged();
  }

  async #start(): Promise<void> {
    const life = ++this.#life;
    this.open = true;
    this.#startedAt = this.part.timeline.now();
    const starting = this.#step("start");
    if (starting) await starting;
    if (life === this.#life) this.ready = true;
  }

  async #startAfresh(cause: string): Promise<void> {
    this.#status = { level: "ok", message: "" };
    this.#row.clear();
    this.open = true;
    this.part.run(this, () => this.create());
    if (this.open) await this.#start();
    if (!this.ready) return;
    this.note("warning", `was restarted after a fault: ${cause}`);
    this.part.workingChanged(this);
  }

  async #stop(): Promise<void> {
    this.#life++;
    this.open = this.ready = false;
    await this.#step("stop");
  }

  /** Returns a promise only if the plugin does. */
  #step(step: "start" | "stop" | "pause" | "resume"): Promise<void> | undefined {
    const life = this.#life;
    const failed = (error: unknown): void => {
      if (step !== "stop") return void (life === this.#life && this.fail(error, ` to ${step}`));
      if (this.#note?.level !== "error") this.note("error", `failed to stop: ${messageOf(error)}`);
    };
    let result: unknown;
    this.part.run(this, () => {
      try {
        result = this.instance?.[step]();
      } catch (error) {
        failed(error);
      }
    });
    if (!(result instanceof Promise)) return undefined;
    const late = Promise.withResolvers<never>();
    const timer = setTimeout(() => late.reject(new Error("it took more than five seconds")), PATIENCE_MS);
    return Promise.race([result, late.promise]).catch(failed).finally(() => clearTimeout(timer));
  }

  #listenerHandler(port: string): Inlet["handler"] {
    return this.instance?.handlers.listeners?.[port] ?? ignore;
  }

  #inputHandler(port: string): Inlet["handler"] {
    const handlers = this.instance?.handlers;
    const { sync } = this.plan;
    if (!sync.includes(port)) return handlers?.inputs?.[port] ?? ignore;
    const size = new Set(sync).size;
    return (value: Value) => {
      if (this.#row.set(port, value).size < size) return;
      const row = [...this.#row];
      this.#row.clear();
      if (handlers?.row) return handlers.row(Object.fromEntries(row) as never);
      for (const [input, value] of row) this.part.run(this, () => handlers?.inputs?.[input]?.(value));
    };
  }
}

function ignore(): void {}
