/** What the desktop page knows of its slot, kept current. */
import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import type { ReplyOf } from "../../../broker/orchestrator_requests.ts";
import type { LogEntry, RunState } from "../../../broker/schemas.ts";
import { messageOf } from "../../../models/refusal.ts";
import { api } from "../../client/api.ts";
import { Live } from "../../client/live.ts";

export type Desktop = ReplyOf<"slots/desktop">;

const LOG_ENTRIES = 200;

export class Session {
  readonly live: Live;
  readonly desktop = signal<Desktop>();
  readonly log = signal<LogEntry[]>([]);
  /** The components whose view says that they are hidden. */
  readonly hidden = signal<ReadonlySet<string>>(new Set());
  /** Why the last thing that was asked for did not happen. */
  readonly refusal = signal<string>();
  readonly state = computed((): RunState => {
    const status = this.live.status.value;
    // Until the new model's widgets are drawn, a press on an old one must not reach it.
    const current = this.live.linked.value && status?.run === this.desktop.value?.run;
    return current && status && status.state !== "empty" ? status.state : "stopped";
  });
  readonly #views = new Map<string, Signal<unknown>>();
  #run: string | undefined;

  constructor(readonly slot: string) {
    this.live = new Live(slot, { views: true, samples: false });
    this.live.on("view", ({ component, view }) => this.#show(component, view));
    this.live.on("log", ({ entry }) => this.#setLog([...this.log.value, entry]));
    this.live.on("status", ({ status }) => this.#follow(status.run));
    this.live.on("desktop", ({ desktop }) => {
      if (desktop.run !== this.desktop.value?.run) this.desktop.value = desktop;
    });
    effect(() => {
      // Without the earlier entries, the log still shows what comes from now on.
      if (this.live.connected.value) api("log/list", {}).then(({ entries }) => this.#setLog(entries), () => {});
    });
  }

  view(component: string): Signal<unknown> {
    return this.#views.get(component) ?? this.#views.set(component, signal()).get(component)!;
  }

  command(command: "start" | "pause" | "stop"): Promise<boolean> {
    return this.#ask(api("slots/command", { slot: this.slot, command }));
  }

  activate(file: string): Promise<boolean> {
    return this.#ask(api("slots/activate", { slot: this.slot, file }));
  }

  revert(): Promise<boolean> {
    return this.#ask(api("slots/revert", { slot: this.slot }));
  }

  async #ask(request: Promise<unknown>): Promise<boolean> {
    this.refusal.value = await request.then(() => undefined, messageOf);
    return this.refusal.value === undefined;
  }

  /** Another model may give the same id to a widget of another kind, so no view outlives its run. */
  #follow(run: string): void {
    const previous = this.#run;
    this.#run = run;
    if (previous === undefined || previous === run) return;
    batch(() => {
      this.desktop.value = undefined;
      this.hidden.value = new Set();
      this.#views.clear();
    });
  }

  #show(component: string, view: unknown): void {
    const hidden = (view as { hidden?: unknown } | null)?.hidden === true;
    batch(() => {
      this.view(component).value = view;
      if (hidden === this.hidden.value.has(component)) return;
      const others = [...this.hidden.value].filter((other) => other !== component);
      this.hidden.value = new Set(hidden ? [...others, component] : others);
    });
  }

  #setLog(entries: LogEntry[]): void {
    this.log.value = entries.filter(({ slot }) => slot === undefined || slot === this.slot).slice(-LOG_ENTRIES);
  }
}
