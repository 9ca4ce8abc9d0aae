/** A process with plugin services in it. It runs one part for each slot, and announces how they are. */
import type { Broker } from "../../../broker/connection.ts";
import { orchestratorClient } from "../../../broker/orchestrator_client.ts";
import { everyBeat } from "../../../broker/pulse.ts";
import { RemoteFiles } from "../../../broker/remote_files.ts";
import { announce, type Answers, listen, RequestError } from "../../../broker/requests.ts";
import { MAIN_SLOT } from "../../../broker/schemas.ts";
import {
  clockBeat,
  type RunnerBeat,
  runnerBeat,
  runnerExit,
  type SERVICE_REQUESTS,
} from "../../../broker/service_protocol.ts";
import { subjects, unescapeToken } from "../../../broker/subjects.ts";
import { Refusal } from "../../../models/refusal.ts";
import { Turns } from "../../../models/turns.ts";
import type { Catalogue } from "../../../plugins/catalogue.ts";
import { HostSettings } from "../../../plugins/sdk/host_settings.ts";
import type { Instance } from "../../../plugins/sdk/instance.ts";
import { HostedPart, type Surroundings } from "./hosted_part.ts";
import { Peers } from "./peers.ts";
import { offerServices } from "./services.ts";
import type { Watchdog } from "./watchdog.ts";

export interface RunnerIdentity {
  runner: string;
  group: string;
  hostId: string;
  hostName: string;
}

/** The least time between two beats that changes cause. */
const QUIET_MS = 5;

export class Runner {
  readonly #around: Surroundings;
  /** Each by slot. */
  readonly #present = new Map<string, HostedPart>();
  readonly #prepared = new Map<string, HostedPart>();
  readonly #turns = new Map<string, Turns>();
  #beatDue = false;
  #beatAt = 0;

  constructor(private readonly identity: RunnerIdentity, broker: Broker, catalogue: Catalogue, watchdog: Watchdog) {
    this.#around = {
      runner: identity.runner,
      broker,
      catalogue,
      watchdog,
      files: new RemoteFiles(orchestratorClient(broker.nats)),
      host: new HostSettings(identity.hostName, (name) => Deno.env.get(name)),
      peers: new Peers(),
      changed: () => this.#beatSoon(),
      halt: (slot) => this.#halt(slot),
    };
  }

  async start(): Promise<void> {
    const { broker, catalogue, peers, runner } = this.#around;
    const { nats } = broker;
    const reviewed = (change: () => void): void => {
      change();
      this.#eachPart((part) => part.reviewPeers());
    };
    listen(nats, subjects.runnerBeat, runnerBeat, (beat) => reviewed(() => peers.heard(beat)));
    listen(nats, subjects.runnerExit, runnerExit, (exit) => reviewed(() => peers.gone(exit.runner)));
    listen(nats, subjects.clock, clockBeat, ({ from, at }) => peers.heard({ runner: from, at, parts: [] }));
    nats.subscribe(subjects.rollCall, {
      callback: () => {
        this.#eachPart((part) => part.repeatMemories());
        this.#beat();
      },
    });
    nats.subscribe(subjects.anyRedraw, {
      callback: (error, message) =>
        error || this.#present.get(unescapeToken(message.subject.split(".")[2]!))?.redrawAll(),
    });
    broker.onChange((connected) => {
      if (connected) {
        peers.rejoined();
        this.#meet();
        // What it sent during the outage is lost, and the others may not have noticed one.
        this.#eachPart(({ part }) => part.releaseEverywhere([...part.nodes.keys()]));
        return this.#eachPart((part) => part.redrawAll());
      }
      reviewed(() => peers.gone());
      this.#eachPart(({ part }) => part.release());
    });
    await offerServices(nats, { runner, host: this.identity.hostName, catalogue }, this.#answers());
    everyBeat(() => {
      this.#around.watchdog.pulse(this.#present.size + this.#prepared.size > 0);
      reviewed(() => peers.tick());
      this.#eachPart((part) => part.tick());
      this.#beat();
    });
    this.#meet();
    await nats.flush().catch(() => {});
  }

  /** The carer's hotkey: stops the main slot and whatever uses this desktop, with or without the broker. */
  emergencyStop(): void {
    for (const [slot, part] of this.#present) if (slot === MAIN_SLOT || part.usesDesktop) this.#halt(slot);
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#present.values()].map((part) => part.close()));
  }

  /** For what went wrong outside any component's code. */
  warn(message: string): void {
    const { broker, host } = this.#around;
    announce(broker.nats, subjects.log, { at: Date.now(), level: "error", message: host.mask(message) });
  }

  #answers(): Answers<typeof SERVICE_REQUESTS> {
    const instance = (request: { slot: string; part: string; component: string }): Instance =>
      this.#part(request).part.node(request.component).instance!;
    return {
      deploy: (plan) =>
        this.#inTurn(plan.slot, async () => {
          const foreign = plan.components.find(({ type }) => !this.#around.catalogue.has(type));
          if (foreign) throw new Refusal(`This service does not offer ${foreign.type}.`);
          if (this.#present.get(plan.slot)?.plan.part === plan.part) return { problems: [] };
          await this.#drop(this.#prepared, plan.slot);
          const hosted = new HostedPart(plan, this.#around);
          this.#prepared.set(plan.slot, hosted);
          if (hosted.part.problems.length > 0) await this.#drop(this.#prepared, plan.slot);
          return { problems: hosted.part.problems };
        }),
      state: (request) =>
        this.#inTurn(request.slot, async () => {
          const hosted = this.#part(request);
          if (this.#prepared.get(request.slot) === hosted) {
            await this.#drop(this.#present, request.slot);
            this.#prepared.delete(request.slot);
            this.#present.set(request.slot, hosted);
          }
          // A halted part stays stopped until the orchestrator has taken note, by asking for a stop.
          if (request.state === "stopped") hosted.halted = false;
          if (!hosted.halted && hosted.part.state === "stopped" && request.state !== "stopped") {
            // The others must know of its components before they get anything from them.
            await hosted.enter("starting");
            this.#beat();
          }
          if (!hosted.halted) await hosted.enter(request.state);
          this.#beat();
          return {};
        }),
      remove: ({ slot, part }) =>
        this.#inTurn(slot, async () => {
          for (const parts of [this.#present, this.#prepared]) {
            if (parts.get(slot)?.plan.part === part) await this.#drop(parts, slot);
          }
          this.#beat();
          return {};
        }),
      get: (request) => ({ value: instance(request).get(request.property) }),
      set: (request) => {
        const { property, value } = request;
        if (instance(request).plugin.properties[property]?.secret) this.#around.host.conceal(value);
        return { previous: instance(request).set(property, value) };
      },
      choices: async (request) => ({ choices: await instance(request).choices(request.property) }),
    };
  }

  #part({ slot, part }: { slot: string; part: string }): HostedPart {
    const found = [this.#present.get(slot), this.#prepared.get(slot)].find((hosted) => hosted?.plan.part === part);
    if (!found) throw new RequestError("conflict", "That part is not deployed here.");
    return found;
  }

  async #drop(parts: Map<string, HostedPart>, slot: string): Promise<void> {
    await parts.get(slot)?.close();
    parts.delete(slot);
  }

  #halt(slot: string): void {
    const hosted = this.#present.get(slot);
    if (!hosted || hosted.part.state === "stopped") return;
    hosted.halted = true;
    this.#inTurn(slot, async () => {
      if (this.#present.get(slot) === hosted) await hosted.enter("stopped");
      this.#beat();
    });
  }

  #inTurn<T>(slot: string, task: () => Promise<T>): Promise<T> {
    return this.#turns.getOrInsertComputed(slot, () => new Turns()).take(task);
  }

  #eachPart(work: (part: HostedPart) => void): void {
    this.#present.forEach(work);
  }

  /** It can only miss a peer that it has heard of, so it does not wait for their next beats. */
  #meet(): void {
    this.#beat();
    announce(this.#around.broker.nats, subjects.rollCall, {});
  }

  /** At the end of the present task, unless the change is one of a flood. */
  #beatSoon(): void {
    if (this.#beatDue) return;
    this.#beatDue = true;
    const beat = (): void => {
      this.#beatDue = false;
      this.#beat();
    };
    if (performance.now() - this.#beatAt > QUIET_MS) queueMicrotask(beat);
    else setTimeout(beat, QUIET_MS);
  }

  #beat(): void {
    const { broker, runner } = this.#around;
    if (!broker.connected) return;
    this.#beatAt = performance.now();
    this.#eachPart((part) => part.flush());
    const beat: RunnerBeat = {
      runner,
      at: Math.round(this.#beatAt),
      host: this.identity.hostId,
      group: this.identity.group,
      parts: [...this.#present.values()].map(({ state }) => state),
      reconnects: broker.reconnects,
    };
    announce(broker.nats, subjects.runnerBeat, beat);
  }
}
