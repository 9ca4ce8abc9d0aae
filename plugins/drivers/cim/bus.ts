/** Finds the modules that components want, shares each among them, and looks again when one is unplugged. */
import { messageOf } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import { whyNotOpened } from "../serial/mod.ts";
import { allowedPorts, surveyPorts } from "./allowed_ports.ts";
import { CimModule, type Identity, isSame } from "./module.ts";
import type { CimPacket } from "./packet.ts";

export interface CimUser {
  /** The types that will do, the best first. */
  types: number[];
  unique: number | undefined;
  /** Whether it needs the module to be running: false in a pause. */
  active: boolean;
  /** What it has now. */
  module?: CimModule;
  /** What it has, or had last. */
  identity?: Identity;
  onUp(): void;
  /** Called again and again while the module is absent. `problem` is what kept a port from being searched. */
  onDown(problem: string | undefined): void;
  onPacket(packet: CimPacket): void;
}

const SCAN_EVERY_MS = 250;
/** How long a port with nothing wanted on it is left to others. */
const REST_MS = 10_000;

const buses = new Map<string, CimBus>();
const keyOf = (host: Host): string => [host.name, host.setting("cimPorts"), host.setting("serialPorts")].join("\n");

/** Every module that the host can reach now. */
export async function listModules(host: Host): Promise<Identity[]> {
  const open = buses.get(keyOf(host))?.identities() ?? [];
  return [...open, ...await surveyPorts(host, new AbortController().signal)];
}

export class CimBus {
  readonly users = new Set<CimUser>();
  readonly #modules = new Map<string, CimModule>();
  readonly #probes = new Map<string, Promise<void>>();
  readonly #restUntil = new Map<string, number>();
  readonly #problems = new Map<string, string>();
  readonly #ended = new AbortController();
  readonly #timer = setInterval(() => this.#scan(), SCAN_EVERY_MS);

  private constructor(private readonly host: Host) {}

  /** The host's one bus, which lasts while it has users. */
  static of(host: Host): CimBus {
    if (!buses.has(keyOf(host))) buses.set(keyOf(host), new CimBus(host));
    return buses.get(keyOf(host))!;
  }

  identities(): Identity[] {
    return [...this.#modules.values()].flatMap((module) => module.identities);
  }

  join(user: CimUser): void {
    this.users.add(user);
    this.#restUntil.clear();
    this.#match(true);
    void this.#scan();
  }

  /** Resolves once the ports that nobody needs any more are closed. */
  async leave(user: CimUser): Promise<void> {
    if (!this.users.delete(user)) return;
    user.module = undefined;
    if (this.users.size === 0) {
      buses.delete(keyOf(this.host));
      clearInterval(this.#timer);
      this.#ended.abort();
      await Promise.all(this.#probes.values());
    }
    await this.#closeUnused(0);
  }

  #unserved(): CimUser[] {
    return [...this.users].filter((user) => !user.module);
  }

  async #scan(): Promise<void> {
    if (this.#unserved().length === 0) return;
    let paths: string[];
    try {
      paths = await allowedPorts(this.host);
    } catch (error) {
      return this.#unserved().forEach((user) => user.onDown(messageOf(error)));
    }
    if (this.#ended.signal.aborted) return;
    for (const notes of [this.#restUntil, this.#problems]) {
      for (const path of notes.keys()) if (!paths.includes(path)) notes.delete(path);
    }
    for (const path of paths) {
      const resting = performance.now() < (this.#restUntil.get(path) ?? 0);
      if (!resting && !this.#modules.has(path) && !this.#probes.has(path)) this.#probes.set(path, this.#probe(path));
    }
    this.#match();
  }

  async #probe(path: string): Promise<void> {
    try {
      const module = await CimModule.probe(path, this.#ended.signal);
      this.#problems.delete(path);
      if (module) this.#adopt(module);
      else this.#restUntil.set(path, performance.now() + REST_MS);
    } catch (error) {
      const problem = whyNotOpened(error, path, this.host);
      if (problem) this.#problems.set(path, problem);
    }
    this.#probes.delete(path);
    this.#match();
  }

  #adopt(module: CimModule): void {
    this.#modules.set(module.path, module);
    module.onPacket = (from, packet) => {
      for (const user of this.users) if (user.module === module && user.identity === from) user.onPacket(packet);
    };
    module.onGone = () => {
      this.#modules.delete(module.path);
      void module.close();
      const orphans = this.#usersOf(module);
      for (const user of orphans) user.module = undefined;
      for (const user of orphans) user.onDown(undefined);
    };
  }

  #match(searching = this.#probes.size > 0): void {
    for (const user of this.#unserved()) {
      // A second choice waits until every port has answered.
      const types = searching && user.unique === undefined ? [user.identity?.type ?? user.types[0]!] : user.types;
      const [best] = types.flatMap((type) => this.#candidates(user, type));
      if (best) Object.assign(user, best).onUp();
      else if (!searching) user.onDown([...this.#problems.values()][0]);
    }
    if (!searching) void this.#closeUnused(REST_MS);
  }

  #candidates(user: CimUser, type: number): { module: CimModule; identity: Identity }[] {
    return [...this.#modules.values()].flatMap((module) =>
      module.identities
        .filter((identity) => identity.type === type && identity.unique === (user.unique ?? identity.unique))
        // A spare may stand in for a lost module. One that works somebody else's door may not.
        .filter((identity) =>
          !user.identity || isSame(identity, user.identity) ||
          this.#usersOf(module).every((other) => other.unique === undefined)
        )
        .map((identity) => ({ module, identity }))
    );
  }

  #usersOf(module: CimModule): CimUser[] {
    return [...this.users].filter((user) => user.module === module);
  }

  async #closeUnused(restMs: number): Promise<void> {
    const unused = [...this.#modules.values()].filter((module) => this.#usersOf(module).length === 0);
    for (const { path } of unused) {
      this.#modules.delete(path);
      this.#restUntil.set(path, performance.now() + restMs);
    }
    await Promise.all(unused.map((module) => module.close()));
  }
}
