/** A host: it announces what its machine offers, and starts and watches the processes that run plugins. */
import type { Broker } from "../../broker/connection.ts";
import { orchestratorClient } from "../../broker/orchestrator_client.ts";
import { everyBeat } from "../../broker/pulse.ts";
import { RELEASE } from "../../broker/release.ts";
import { announce, serve } from "../../broker/requests.ts";
import { HOST_REQUESTS, type HostBeat } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import type { Capability } from "../../models/plugin_description.ts";
import { Refusal } from "../../models/refusal.ts";
import type { Catalogue } from "../../plugins/catalogue.ts";
import { watchStopHotkey } from "../../plugins/drivers/desktop/stop_hotkey.ts";
import { HostSettings } from "../../plugins/sdk/host_settings.ts";
import type { AnyPlugin } from "../../plugins/sdk/plugin.ts";
import { detectOffers } from "./offers.ts";
import { runnerPermissions } from "./runner_permissions.ts";
import { RunnerProcess } from "./runner_process.ts";

export interface HostOptions {
  name: string;
  /** For its runners, which connect on their own. */
  brokerUrl: string;
  catalogue: Catalogue;
  /** Default: what the machine has. */
  offers?: Capability[];
  role?: HostBeat["role"];
  isolate?: boolean;
}

/** The group of all plugins that are pure logic. */
const LOGIC = "logic";
/** In beats. Until then, switching back to a model finds its processes ready. */
const IDLE_LIMIT = 120;

export class Host {
  readonly id: string = crypto.randomUUID().slice(0, 8);
  readonly settings: HostSettings;
  readonly offers: Capability[];
  /** By group. */
  readonly #runners = new Map<string, RunnerProcess>();
  /** The groups that run whether or not a model needs them, so that their services can be found. */
  readonly #standing: Map<string, string>;
  readonly #endPulse: () => void;
  readonly #hotkey = new AbortController();
  #stopped = false;

  constructor(private readonly broker: Broker, private readonly options: HostOptions) {
    const { nats } = broker;
    const plugins = [...options.catalogue.values()];
    this.settings = new HostSettings(options.name, (name) => Deno.env.get(name));
    this.offers = [...new Set([...options.offers ?? detectOffers(this.settings), "network" as const])];
    this.#standing = new Map(
      plugins.map(({ plugin }) => [this.#groupOf(plugin), plugin.id] as const)
        .filter(([group]) => options.role === "dedicated" || (options.role === "home" && group === LOGIC)),
    );

    serve(nats, subjects.host(this.id), HOST_REQUESTS, {
      describe: () => ({
        plugins: plugins.map(({ plugin, description }) => ({
          description,
          group: this.#groupOf(plugin),
          inseparable: plugin.inseparable ?? false,
        })),
      }),
      launch: async ({ type, alone }) => {
        const runner = this.#launch(type, alone);
        runner.idle = 0;
        await runner.ready;
        return { runner: runner.id };
      },
    });
    nats.subscribe(subjects.rollCall, { callback: () => this.#beat() });
    broker.onChange(() => this.#beat());
    this.#endPulse = everyBeat(() => this.#tick());
    this.#tick();
    if (this.offers.includes("desktop") && plugins.some(({ plugin }) => plugin.needs?.includes("desktop"))) {
      this.#watchHotkey();
    }
  }

  /** For the carer's hotkey: stops the main slot and whatever uses this desktop, even with the broker out of reach. */
  emergencyStop(): void {
    for (const runner of this.#runners.values()) runner.halt();
    if (!this.broker.connected) return;
    orchestratorClient(this.broker.nats)("slots/command", { command: "stop" }).catch(() => {});
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#hotkey.abort();
    this.#endPulse();
    this.#beat();
    await Promise.all([...this.#runners.values()].map((runner) => runner.stop()));
  }

  /** The host watches, and not a runner, so that the hotkey works whatever the model holds or does. */
  #watchHotkey(): void {
    const warn = (text: string): void => {
      const message = `Host "${this.options.name}": ${text}`;
      console.error(message);
      if (!this.broker.connected) return;
      announce(this.broker.nats, subjects.log, { at: Date.now(), level: "warning", message });
    };
    const onStop = (): void => {
      this.emergencyStop();
      warn("The stop hotkey was pressed.");
    };
    watchStopHotkey(this.settings, { onStop, warn, signal: this.#hotkey.signal });
  }

  #groupOf(plugin: AnyPlugin): string {
    const shared = plugin.process ?? LOGIC;
    return this.options.isolate && !plugin.inseparable ? plugin.id : shared;
  }

  #launch(type: string, alone?: string): RunnerProcess {
    const { catalogue, name, brokerUrl } = this.options;
    const wanted = catalogue.get(type);
    if (!wanted) throw new Refusal(`Host "${name}" has no plugin ${type}.`);
    if (this.#stopped) throw new Refusal(`Host "${name}" is shutting down.`);
    const group = alone ?? this.#groupOf(wanted.plugin);
    return this.#runners.getOrInsertComputed(group, () => {
      const entries = alone
        ? [wanted]
        : [...catalogue.values()].filter(({ plugin }) => this.#groupOf(plugin) === group);
      const runner = new RunnerProcess(
        {
          runner: crypto.randomUUID().slice(0, 8),
          group,
          hostId: this.id,
          hostName: name,
          types: entries.map(({ plugin }) => plugin.id),
          modules: [...new Set(entries.map(({ module }) => module))],
        },
        { NATS_URL: brokerUrl },
        runnerPermissions(entries.map(({ plugin }) => plugin), brokerUrl),
      );
      runner.ended.then((exit) => {
        if (this.#runners.get(group) === runner) this.#runners.delete(group);
        announce(this.broker.nats, subjects.runnerExit, exit);
      });
      return runner;
    });
  }

  #tick(): void {
    this.#beat();
    for (const [group, type] of this.#standing) if (!this.#runners.has(group)) this.#launch(type);
    for (const [group, runner] of this.#runners) {
      runner.tick();
      if (runner.idle < IDLE_LIMIT || this.#standing.has(group)) continue;
      this.#runners.delete(group);
      runner.stop();
    }
  }

  #beat(): void {
    const { name, role } = this.options;
    const { id, offers, broker: { reconnects } } = this;
    const beat: HostBeat = { id, name, release: RELEASE, offers, role, leaving: this.#stopped, reconnects };
    if (this.broker.connected) announce(this.broker.nats, subjects.hostBeat, beat);
  }
}
