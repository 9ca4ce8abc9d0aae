/** The orchestrator: it turns models into parts on runners, and keeps them as they should be. No data passes it. */
import { join } from "node:path";
import type { Broker } from "../../broker/connection.ts";
import { ORCHESTRATOR_REQUESTS } from "../../broker/orchestrator_requests.ts";
import { everyBeat } from "../../broker/pulse.ts";
import { listen, serve } from "../../broker/requests.ts";
import { type LogEntry, MAIN_SLOT } from "../../broker/schemas.ts";
import { type Report, report } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { causeOf, messageOf, quoted, Refusal } from "../../models/refusal.ts";
import type { Problem } from "../../models/validation.ts";
import { type DataFolder, openDataFolder, PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";
import { answersOf } from "./answers.ts";
import { Journal } from "./journal.ts";
import { Members } from "./members.ts";
import { Memories } from "./memories.ts";
import { AUTORUN, ModelStore } from "./model_store.ts";
import { Pins } from "./pins.ts";
import { Properties } from "./properties.ts";
import type { Mesh } from "./rollout.ts";
import { Slot } from "./slot.ts";

export interface OrchestratorOptions {
  /** The data folder. */
  data: string;
  /** The stored model to start if the main slot has nothing else. */
  welcome?: string;
  onLog?(entry: LogEntry): void;
}

/** How long the hosts of the last models get to answer, before their components are placed without them. */
const HOSTS_PATIENCE_MS = 3000;
const MOST_SLOTS = 256;

export class Orchestrator {
  readonly slots = new Map<string, Slot>();
  readonly folder: DataFolder;
  readonly store: ModelStore;
  readonly mesh: Mesh;
  readonly properties: Properties;
  #endPulse: (() => void) | undefined;
  #onHosts: (() => void) | undefined;
  /** Until the slots are restored, a part that no slot knows may still be wanted. */
  #restored = false;

  private constructor(
    private readonly broker: Broker,
    private readonly state: string,
    folder: DataFolder,
    journal: Journal,
    pins: Pins,
  ) {
    this.folder = folder;
    this.store = new ModelStore(folder);
    const members = new Members(broker, journal, {
      hostsChanged: () => {
        this.#onHosts?.();
        this.#review(true);
      },
      runnersChanged: () => this.#review(),
      runnerEnded: (exit) => this.slots.forEach((slot) => slot.rollout?.runnerEnded(exit)),
    });
    this.mesh = { members, pins, journal, memories: new Memories(join(state, "memory"), journal) };
    this.properties = new Properties(broker.nats, members);
  }

  /** Resolves once the last models are back and requests are answered. */
  static async start(broker: Broker, { data, welcome, onLog }: OrchestratorOptions): Promise<Orchestrator> {
    const folder = openDataFolder(data);
    const state = join(folder.root, PRIVATE_FOLDER);
    try {
      await Deno.mkdir(folder.root, { recursive: true });
      await Deno.mkdir(join(state, "slots"), { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new Refusal(`The data folder ${data} cannot be used: ${causeOf(error)}.`);
    }
    const journal = new Journal(broker.nats, onLog);
    const orchestrator = new Orchestrator(
      broker,
      state,
      folder,
      journal,
      await Pins.open(join(state, "pins.json"), journal),
    );
    await orchestrator.#begin(welcome);
    return orchestrator;
  }

  slot(name: string): Slot {
    return this.slots.getOrInsertComputed(name, () => {
      if (this.slots.size >= MOST_SLOTS) {
        const empty = [...this.slots.values()].find((slot) => !slot.rollout && slot.name !== MAIN_SLOT);
        if (!empty) throw new Refusal(`There can be ${MOST_SLOTS} slots at most. Clear one.`);
        this.slots.delete(empty.name);
      }
      return new Slot(name, join(this.state, "slots", `${name}.json`), this.broker.nats, this.mesh);
    });
  }

  async activate(slot: Slot, file: string, start: boolean): Promise<Problem[]> {
    return await slot.deploy((await this.store.read(file)).model, { file, start });
  }

  /** Running models go on. */
  async stop(): Promise<void> {
    this.#endPulse?.();
    await Promise.all([...this.slots.values()].map((slot) => slot.close()));
    await this.mesh.memories.settled();
  }

  async #begin(welcome: string | undefined): Promise<void> {
    const { nats } = this.broker;
    const { members } = this.mesh;
    const main = this.slot(MAIN_SLOT);
    const names = (await Array.fromAsync(Deno.readDir(join(this.state, "slots"))))
      .flatMap(({ name }) => /^([\w-]+)\.json$/.exec(name)?.[1] ?? []);
    const stored = await Promise.all(names.map((name) => this.slot(name).file.load()));
    const expected = stored.flatMap((slot) => slot?.hosts ?? []);
    const allHere = (): boolean => expected.every((name) => members.usable.some((host) => host.name === name));
    await this.#hostsAre(() => members.usable.length > 0 && allHere(), HOSTS_PATIENCE_MS);

    for (const [index, name] of names.entries()) if (stored[index]) this.slot(name).restore(stored[index]);
    listen(nats, subjects.report, report, (report) => this.#report(report));
    this.#endPulse = everyBeat(() => {
      members.tick();
      this.#review();
    });

    const first = this.#firstModel(main, welcome).then(() => {
      this.#restored = true;
      this.#review();
    });
    if (members.usable.length > 0) await first;
    serve(nats, subjects.orchestrator, ORCHESTRATOR_REQUESTS, answersOf(this, nats));
    this.broker.onChange((connected) => connected && this.#review(true));
    await nats.flush().catch(() => {});
  }

  /** Of the autorun model and the one that last ran, the later wish counts. A model that is still there is left. */
  async #firstModel(main: Slot, welcome: string | undefined): Promise<void> {
    const { members, journal } = this.mesh;
    await this.#hostsAre(() => members.usable.length > 0);
    const run = main.rollout?.deployment.run;
    if ([...members.runners.values()].some(({ parts }) => parts.some((part) => part.run === run))) return;
    const wantsAutorun = main.state === "stopped" || main.autorunIsNewer;
    const file = wantsAutorun && await this.store.has(AUTORUN).catch(() => false) ? AUTORUN : !main.rollout && welcome;
    if (!file) return;
    await this.activate(main, file, true).catch((error) => {
      journal.add("error", `${quoted(file)} was not started. ${messageOf(error)}`, { slot: MAIN_SLOT });
    });
  }

  async #hostsAre(condition: () => boolean, patienceMs?: number): Promise<void> {
    if (condition()) return;
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = patienceMs === undefined ? undefined : setTimeout(resolve, patienceMs);
    this.#onHosts = () => condition() && resolve();
    await promise;
    clearTimeout(timer);
  }

  #review(replace = false): void {
    if (!this.#restored || !this.broker.connected) return;
    for (const { parts } of this.mesh.members.runners.values()) for (const { slot } of parts) this.slot(slot);
    for (const slot of this.slots.values()) slot.review(replace);
  }

  #report({ slot: name, run, component, memory, switchTo }: Report): void {
    const slot = this.slots.get(name);
    const deployment = slot?.rollout?.deployment;
    if (!slot || deployment?.run !== run) return;
    if (memory) this.mesh.memories.keep(deployment.model.name, component, memory);
    if (switchTo === undefined || slot.state === "stopped") return;
    this.activate(slot, switchTo, true).catch((error) => {
      this.mesh.journal.add("error", `cannot switch to ${quoted(switchTo)}. ${messageOf(error)}`, {
        slot: name,
        component,
      });
    });
  }
}
