/** The hosts and runners on the mesh, as their beats tell. */
import type { Broker } from "../../broker/connection.ts";
import { RELEASE } from "../../broker/release.ts";
import { announce, type Client, client, listen, RequestError, type Requests } from "../../broker/requests.ts";
import {
  HOST_REQUESTS,
  type HostBeat,
  hostBeat,
  MISSED_BEATS,
  type RunnerBeat,
  runnerBeat,
  type RunnerExit,
  runnerExit,
  SERVICE_REQUESTS,
} from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { CAPABILITIES, type PluginDescription } from "../../models/plugin_description.ts";
import { messageOf } from "../../models/refusal.ts";
import type { Journal } from "./journal.ts";

export interface Offer {
  description: PluginDescription;
  group: string;
  inseparable: boolean;
}

interface Member {
  missed: number;
  reconnects?: number;
  /** What to reject when it goes. */
  pending: Set<(why?: string) => void>;
}

export interface HostRecord extends HostBeat, Member {
  /** By type. Undefined until it has described them. */
  plugins?: Map<string, Offer>;
  /** Why it cannot be used. */
  problem?: string;
}

export interface RunnerRecord extends RunnerBeat, Member {}

export interface MemberEvents {
  /** A host has come or gone. */
  hostsChanged(): void;
  /** A runner has come, gone, or told of its parts. */
  runnersChanged(): void;
  runnerEnded(exit: RunnerExit): void;
}

const CUT_OFF = "was cut off from the broker";
const MOST_ENDED = 1000;

export class Members {
  /** By id, in the order of their coming. */
  readonly hosts = new Map<string, HostRecord>();
  readonly runners = new Map<string, RunnerRecord>();
  /** Every type that has been offered since the start. */
  readonly descriptions = new Map<string, PluginDescription>();
  /** Hosts that have gone, by name. */
  readonly absent = new Map<string, HostBeat>();
  /** Word of a runner can be overtaken by word of its end, and must not bring it back. */
  readonly #ended = new Set<string>();
  #pinging = false;

  constructor(private readonly broker: Broker, private readonly journal: Journal, private readonly on: MemberEvents) {
    const { nats } = broker;
    listen(nats, subjects.hostBeat, hostBeat, (beat) => this.#hostBeat(beat), (why, bytes) => this.#alien(why, bytes));
    listen(nats, subjects.runnerBeat, runnerBeat, (beat) => this.#ended.has(beat.runner) || this.#runnerBeat(beat));
    listen(nats, subjects.runnerExit, runnerExit, (exit) => {
      if (this.#ended.add(exit.runner).size > MOST_ENDED) this.#ended.delete(this.#ended.values().next().value!);
      on.runnerEnded(exit);
      this.#dropRunner(exit.runner);
    });
    const callRoll = (): void => {
      this.#pinging = false;
      for (const member of [...this.hosts.values(), ...this.runners.values()]) member.missed = 0;
      announce(nats, subjects.rollCall, {});
    };
    broker.onChange((connected) => {
      for (const member of [...this.hosts.values(), ...this.runners.values()]) cutOff(member);
      if (connected) callRoll();
    });
    callRoll();
  }

  /** The hosts that components can be placed on. Of two with one name, the later counts. */
  get usable(): HostRecord[] {
    const named = new Map([...this.hosts.values()].filter(({ plugins }) => plugins).map((host) => [host.name, host]));
    return [...named.values()];
  }

  /** To be called with every beat. While the broker is away or frozen, nobody can be heard or is missed. */
  tick(): void {
    if (!this.broker.connected || this.#pinging) return;
    if ([...this.runners.values(), ...this.hosts.values()].some(({ missed }) => missed > 0)) {
      this.#pinging = true;
      this.broker.nats.flush().catch(() => {}).then(() => this.#pinging = false);
    }
    for (const runner of this.runners.values()) if (++runner.missed > MISSED_BEATS) this.#dropRunner(runner.runner);
    for (const host of this.hosts.values()) if (++host.missed > MISSED_BEATS) this.#dropHost(host);
  }

  /** For a host that will not come back. */
  forget(name: string): void {
    for (const host of this.hosts.values()) if (host.name === name) this.#dropHost(host);
    this.absent.delete(name);
  }

  /** Higher than that of any part so far, also of an earlier orchestrator's. */
  nextEpoch(): number {
    const known = [...this.runners.values()].flatMap(({ parts }) => parts.map(({ claim }) => claim?.epoch ?? 0));
    return Math.max(Date.now(), ...known) + 1;
  }

  /** The runner of a group on a host, started if need be. */
  async runnerFor(host: HostRecord, type: string, group: string): Promise<RunnerRecord> {
    const find = (): RunnerRecord | undefined =>
      this.runners.get(host.id) ?? this.runners.values().find((one) => one.host === host.id && one.group === group);
    if (find()) return find()!;
    const alone = group === host.plugins!.get(type)!.group ? undefined : group;
    const ask = this.#client(host, subjects.host(host.id), HOST_REQUESTS, `Host "${host.name}"`);
    const { runner } = await ask("launch", { type, alone }, { timeoutMs: 60_000 });
    if (this.#ended.has(runner)) return this.runnerFor(host, type, group);
    // One that was running already may not have been heard since an outage.
    if (!this.runners.has(runner)) announce(this.broker.nats, subjects.rollCall, {});
    return this.runners.get(runner) ?? this.#runnerBeat({ runner, host: host.id, group, parts: [] });
  }

  /** Sends requests to a plugin service. They fail at once if its runner goes. */
  service(runner: RunnerRecord, type: string): Client<typeof SERVICE_REQUESTS> {
    return this.#client(runner, subjects.service(runner.runner, type), SERVICE_REQUESTS, `The service of ${type}`);
  }

  /** Any type that the runner offers, since each of its services acts on all of its parts. */
  anyTypeOf(runner: RunnerRecord): string | undefined {
    const offers = this.hosts.get(runner.host ?? runner.runner)?.plugins?.values();
    if (runner.group?.includes("#")) return runner.group.split("#")[0];
    return offers?.find(({ group }) => group === (runner.group ?? runner.runner))?.description.id;
  }

  #client<R extends Requests>(member: Member, prefix: string, requests: R, who: string): Client<R> {
    const ask = client(this.broker.nats, prefix, requests, who);
    return (name, request, options) =>
      new Promise((resolve, reject) => {
        const gone = (why = "has ended"): void => reject(new RequestError("unreachable", `${who} ${why}.`));
        if (!this.broker.connected) return gone(CUT_OFF);
        member.pending.add(gone);
        ask(name, request, { timeoutMs: 15_000, ...options }).then(resolve, reject)
          .finally(() => member.pending.delete(gone));
      });
  }

  #hostBeat(beat: HostBeat): void {
    const known = this.hosts.get(beat.id);
    if (beat.leaving) return known && this.#dropHost(known);
    if (known) return heard(known, beat);
    const host: HostRecord = { ...beat, missed: 0, pending: new Set() };
    this.hosts.set(host.id, host);
    this.#client(host, subjects.host(host.id), HOST_REQUESTS, `Host "${host.name}"`)("describe", {}).then(
      ({ plugins }) => this.#admit(host, plugins),
      (error) => {
        // One that could not be reached is asked again with its next beat.
        if (error instanceof RequestError && error.code === "unreachable") this.hosts.delete(host.id);
        else this.#refuse(host, messageOf(error));
      },
    );
  }

  #admit(host: HostRecord, offers: Offer[]): void {
    host.plugins = new Map(offers.map((offer) => [offer.description.id, offer]));
    for (const { description } of offers) {
      if (host.role || !this.descriptions.has(description.id)) this.descriptions.set(description.id, description);
    }
    this.absent.delete(host.name);
    this.journal.add("info", `Host "${host.name}" has joined.`);
    if (host.release !== RELEASE) {
      const mismatch = `Host "${host.name}" runs Ablemesh ${host.release}, and the orchestrator ${RELEASE}.`;
      this.journal.add("warning", `${mismatch} Install the same release on every machine.`);
    }
    this.on.hostsChanged();
  }

  #refuse(host: HostRecord, problem: string): void {
    host.problem = problem;
    this.journal.add("error", `Host "${host.name}" cannot be used. ${problem}`);
  }

  /** A host of another protocol version is listed, with what is wrong. */
  #alien(problem: string, bytes: Uint8Array): void {
    const field = (name: string): string =>
      new RegExp(`"${name}":\\s*"([^"]{1,60})"`).exec(new TextDecoder().decode(bytes))?.[1] ?? "unknown";
    const [id, name] = [`alien ${field("name")}`, field("name")];
    if (!this.hosts.has(id)) {
      this.hosts.set(id, { id, name, release: field("release"), offers: [], missed: 0, pending: new Set() });
      this.#refuse(this.hosts.get(id)!, problem);
    }
    this.hosts.get(id)!.missed = 0;
  }

  #runnerBeat(beat: RunnerBeat): RunnerRecord {
    const known = this.runners.get(beat.runner);
    if (known) heard(known, beat);
    const changed = !known || JSON.stringify(known.parts) !== JSON.stringify(beat.parts);
    const runner = Object.assign(known ?? { pending: new Set<() => void>() }, beat, { missed: 0 });
    this.runners.set(beat.runner, runner);

    // A host counts as there while any of its runners is. A service that no host started is its own host.
    const host = this.hosts.get(beat.host ?? beat.runner);
    if (host) host.missed = 0;
    else if (beat.plugins) {
      const [id, offers] = [beat.runner, [...CAPABILITIES]];
      const own: HostRecord = {
        id,
        name: id,
        release: RELEASE,
        offers,
        role: "dedicated",
        missed: 0,
        pending: new Set(),
      };
      this.hosts.set(id, own);
      this.#admit(own, beat.plugins.map((description) => ({ description, group: id, inseparable: true })));
    }
    if (changed) this.on.runnersChanged();
    return runner;
  }

  #dropRunner(id: string): void {
    const runner = this.runners.get(id);
    if (!runner) return;
    this.runners.delete(id);
    for (const reject of runner.pending) reject();
    if (this.hosts.has(id)) this.#dropHost(this.hosts.get(id)!);
    this.on.runnersChanged();
  }

  #dropHost(host: HostRecord): void {
    this.hosts.delete(host.id);
    for (const reject of host.pending) reject();
    if (!host.plugins || this.usable.some(({ name }) => name === host.name)) return;
    const { id, name, release, offers } = host;
    if (host.role !== "dedicated") this.absent.set(name, { id, name, release, offers });
    this.journal.add("warning", `Host "${name}" has gone.`);
    this.on.hostsChanged();
  }
}

function heard(member: Member, { reconnects }: Pick<Member, "reconnects">): void {
  if ((reconnects ?? 0) !== (member.reconnects ?? 0)) cutOff(member);
  member.reconnects = reconnects;
  member.missed = 0;
}

/** A request or its reply may be lost with either side's connection, and its slot would wait out the whole timeout. */
function cutOff({ pending }: Member): void {
  for (const reject of pending) reject(CUT_OFF);
}
