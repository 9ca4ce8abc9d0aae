/** Brings a deployment onto the runners, and keeps it there as they come and go. */
import { RequestError } from "../../broker/requests.ts";
import type { ComponentStatus, RunState } from "../../broker/schemas.ts";
import type { PartState, RunnerExit } from "../../broker/service_protocol.ts";
import { messageOf } from "../../models/refusal.ts";
import { type Problem, problemText } from "../../models/validation.ts";
import type { PlannedComponent } from "../../models/wiring.ts";
import type { Deployment } from "./deployment.ts";
import { digest } from "./digest.ts";
import { Faults } from "./faults.ts";
import type { Journal } from "./journal.ts";
import type { HostRecord, Members, RunnerRecord } from "./members.ts";
import type { Memories } from "./memories.ts";
import type { Pins } from "./pins.ts";
import { place } from "./placement.ts";

/** What every slot works with. */
export interface Mesh {
  members: Members;
  pins: Pins;
  memories: Memories;
  journal: Journal;
}

export interface PlacedPart {
  /** The same for the same components of the same run, so that a part that is there already is left alone. */
  part: string;
  host: HostRecord;
  runner: RunnerRecord;
  components: PlannedComponent[];
}

const SEVERITY: ComponentStatus["level"][] = ["ok", "warning", "waiting", "error"];

export class Rollout {
  parts: PlacedPart[] = [];
  /** Something is left to try again. */
  unfinished = false;
  #unplaced: ComponentStatus[] = [];
  #partOf = new Map<string, PlacedPart>();
  #logged = new Set<string>();
  readonly #faults = new Faults();

  constructor(readonly slot: string, readonly deployment: Deployment, private readonly mesh: Mesh) {}

  /** Where a component runs, if it does. */
  partOf(component: string): PlacedPart | undefined {
    const placed = this.#partOf.get(component);
    return placed && this.#stateOf(placed) && placed;
  }

  /** One for each component that has something to say: the worst. */
  get statuses(): ComponentStatus[] {
    const owners = new Map(this.deployment.components.flatMap(({ id, owner }) => owner ? [[id, owner]] : []));
    const merged = new Map<string, ComponentStatus>();
    const reported = this.parts.flatMap((placed) => this.#stateOf(placed)?.statuses ?? []);
    // What keeps a component from running now matters more than an earlier fault.
    const unplaced = new Set(this.#unplaced.map(({ component }) => component));
    const faults = this.#faults.statuses((id) => !!this.partOf(id)).filter(({ component }) => !unplaced.has(component));
    for (const status of [...this.#unplaced, ...reported, ...faults]) {
      const component = owners.get(status.component) ?? status.component;
      const other = merged.get(component);
      // A tracker waits for its camera, and the camera says why.
      const saysMore = other?.level === "waiting" && status.level === "waiting" &&
        status.message.length > other.message.length;
      const wins = !other || saysMore || SEVERITY.indexOf(status.level) > SEVERITY.indexOf(other.level);
      merged.set(component, {
        ...wins ? status : other,
        component,
        discarded: status.discarded + (other?.discarded ?? 0),
      });
    }
    return [...merged.values()];
  }

  /** A warning for each component that has no place to run. */
  get waiting(): Problem[] {
    const owners = new Map(this.deployment.components.map(({ id, owner }) => [id, owner ?? id]));
    return this.#unplaced.map(({ component, message }) => ({
      severity: "warning",
      component: owners.get(component),
      message,
    }));
  }

  get halted(): boolean {
    return this.parts.some((placed) => this.#stateOf(placed)?.halted);
  }

  isIn(state: RunState): boolean {
    return this.parts.every((placed) => this.#stateOf(placed)?.state === state);
  }

  /** Places the components and prepares the parts that are not there yet. Whatever runs is left running. */
  async prepare({ mending = false } = {}): Promise<Problem[]> {
    const { slot, deployment: { run, model, wiring }, mesh: { members, memories } } = this;
    const unplaced: ComponentStatus[] = [];
    const problems: Problem[] = [];
    const memory = await memories.of(model.name);
    const epoch = mending ? members.nextEpoch() : undefined;
    this.unfinished = false;

    const parts = await Promise.all(
      this.#groups(unplaced).map(async ({ host, group, components }) => {
        const part = digest(JSON.stringify([run, components.map(({ id }) => id)]));
        const { type } = components[0]!;
        try {
          const placed = { part, host, components, runner: await members.runnerFor(host, type, group) };
          if (this.#stateOf(placed)) return [placed];
          const planned = components.map((component) => ({ ...component, memory: memory.get(component.id) }));
          const reply = await members.service(placed.runner, type)("deploy", {
            slot,
            run,
            part,
            epoch,
            components: planned,
            ...wiring,
          });
          problems.push(...reply.problems);
          if (reply.problems.length === 0) return [placed];
          for (const { component = "", message } of reply.problems) unplaced.push(status(component, "error", message));
        } catch (error) {
          const level = error instanceof RequestError && error.code === "unreachable" ? "waiting" : "error";
          for (const { id } of components) unplaced.push(status(id, level, messageOf(error)));
          this.unfinished = true;
        }
        return [];
      }),
    );
    this.parts = parts.flat();
    this.#partOf = new Map(this.parts.flatMap((placed) => placed.components.map(({ id }) => [id, placed])));
    this.#unplaced = unplaced;
    return problems;
  }

  /** The state is asked for at each step, so that a stop overtakes a slow start. */
  async enter(state: () => RunState): Promise<void> {
    this.#logWaiting();
    const tell = (parts: PlacedPart[], state: PartState["state"]): Promise<unknown> =>
      Promise.all(parts.map((placed) => this.#tell(placed, state)));
    const due = (): PlacedPart[] =>
      this.parts.filter((placed) => this.#stateOf(placed)?.state !== state() || this.#stateOf(placed)?.halted);
    const fresh = due().filter((placed) => (this.#stateOf(placed)?.state ?? "stopped") === "stopped");
    if (state() !== "stopped" && fresh.length > 1) await tell(fresh, "starting");
    await tell(due(), state());
  }

  /** Stops what runs, without waiting for anything that is under way. */
  interrupt(): void {
    for (const placed of this.parts) if (this.#stateOf(placed)) this.#tell(placed, "stopped");
  }

  /** Takes away the parts of a deployment that was refused. */
  async withdraw(): Promise<void> {
    await Promise.all(this.parts.map(({ runner, part }) => removePart(this.mesh.members, runner, this.slot, part)));
  }

  runnerEnded({ runner, cause, hung }: RunnerExit): void {
    const placed = this.parts.find((placed) => placed.runner.runner === runner);
    if (!placed || !cause) return;
    const { slot, mesh: { journal } } = this;
    if (hung?.slot === slot) {
      this.#faults.add(hung.component, "hung for four seconds", true);
      journal.add("error", "hung for four seconds. Its process is restarted.", { slot, component: hung.component });
    } else if (!hung) {
      for (const { id } of placed.components) this.#faults.add(id, `its process ${cause}`, false);
      const names = placed.components.slice(0, 5).map(({ id }) => id).join(", ");
      journal.add("error", `The process of ${names} on host "${placed.host.name}" ${cause}. It is restarted.`, {
        slot,
      });
    }
  }

  #groups(unplaced: ComponentStatus[]): { host: HostRecord; group: string; components: PlannedComponent[] }[] {
    const { slot, deployment: { components, plugins, seats }, mesh: { members, pins } } = this;
    const hosts = members.usable;
    const placed = components.flatMap((component) => {
      const { id, type } = component;
      if (this.#faults.isLeftOut(id)) {
        this.unfinished = true;
        return [];
      }
      const wishes = { pin: pins.hostOf(slot, component), seat: seats.get(id) };
      const placement = place(plugins.get(type) ?? { id: type, needs: [] }, hosts, wishes);
      if ("waiting" in placement) {
        unplaced.push(status(id, "waiting", placement.waiting));
        return [];
      }
      if (placement.seat) seats.set(id, placement.seat);
      const { group, inseparable } = placement.host.plugins!.get(type)!;
      const alone = this.#faults.hasHung(id) && !inseparable;
      return [{ host: placement.host, group: alone ? `${type}#${digest(`${slot}/${id}`)}` : group, component }];
    });
    return [...Map.groupBy(placed, ({ host, group }) => `${host.id} ${group}`).values()]
      .map((members) => ({ ...members[0]!, components: members.map(({ component }) => component) }));
  }

  #logWaiting(): void {
    const { slot, waiting } = this;
    for (const problem of waiting.slice(0, 20)) {
      const { component, message } = problem;
      if (!this.#logged.has(problemText(problem))) this.mesh.journal.add("warning", message, { slot, component });
    }
    this.#logged = new Set(waiting.map(problemText));
  }

  async #tell({ runner, part, components }: PlacedPart, state: PartState["state"]): Promise<void> {
    const { members } = this.mesh;
    if (members.runners.get(runner.runner) !== runner) return;
    try {
      await members.service(runner, components[0]!.type)("state", { slot: this.slot, part, state });
    } catch {
      this.unfinished = true;
    }
  }

  #stateOf({ runner, part }: PlacedPart): PartState | undefined {
    return this.mesh.members.runners.get(runner.runner)?.parts.find((state) => state.part === part);
  }
}

/** The parts of a slot on any runner, other than the given ones. */
export function strayParts(members: Members, slot: string, kept: PlacedPart[]): [RunnerRecord, string][] {
  return [...members.runners.values()].flatMap((runner) =>
    runner.parts.filter((state) => state.slot === slot)
      .filter(({ part }) => !kept.some((placed) => placed.part === part && placed.runner.runner === runner.runner))
      .map(({ part }): [RunnerRecord, string] => [runner, part])
  );
}

/** One that cannot be reached now is found again by its beat. */
export async function removePart(members: Members, runner: RunnerRecord, slot: string, part: string): Promise<void> {
  const type = members.anyTypeOf(runner);
  if (type) await members.service(runner, type)("remove", { slot, part }).catch(() => {});
}

function status(component: string, level: ComponentStatus["level"], message: string): ComponentStatus {
  return { component, level, message, discarded: 0 };
}
