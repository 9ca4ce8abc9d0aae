/** A named place for one model: what is deployed there, in what state, and every change to either. */
import type { NatsConnection } from "nats";
import { z } from "zod";
import { announce, RequestError } from "../../broker/requests.ts";
import { type LifecycleEvent, type RunState, runState, type SlotStatus } from "../../broker/schemas.ts";
import { subjects } from "../../broker/subjects.ts";
import type { Model } from "../../models/model.ts";
import { messageOf, quoted, Refusal } from "../../models/refusal.ts";
import { Turns } from "../../models/turns.ts";
import { type Problem, validateModel } from "../../models/validation.ts";
import { Deployment, refuseErrors, storedDeployment } from "./deployment.ts";
import { type Mesh, removePart, Rollout, strayParts } from "./rollout.ts";
import { StateFile } from "./state_file.ts";

const storedSlot = z.object({
  deployment: storedDeployment,
  state: runState,
  /** The hosts that it ran on, which a restarted orchestrator gives a moment to answer. */
  hosts: z.array(z.string()),
  /** The autorun model was stored after this one was deployed, and so goes first at the next start. */
  autorunIsNewer: z.boolean(),
});
export type StoredSlot = z.infer<typeof storedSlot>;

export interface DeployOptions {
  file?: string;
  start: boolean;
  trialMs?: number;
  ifRevision?: string;
}

interface Trial {
  previous: { deployment: Deployment; state: RunState } | undefined;
  endsAt: number;
  timer: ReturnType<typeof setTimeout>;
}

export class Slot {
  state: RunState = "stopped";
  rollout: Rollout | undefined;
  autorunIsNewer = false;
  readonly file: StateFile<StoredSlot>;
  /** Changes wait for each other. */
  readonly turns: Turns = new Turns();
  #trial: Trial | undefined;
  #published = "";
  #busy = false;
  #reviewDue = false;
  #closed = false;

  constructor(readonly name: string, path: string, private readonly nats: NatsConnection, private readonly mesh: Mesh) {
    this.file = new StateFile(path, storedSlot, mesh.journal);
  }

  get status(): SlotStatus {
    const { name: slot, rollout } = this;
    if (!rollout) return { slot, state: "empty", name: "", run: "", revision: "", components: [] };
    const { model, file, run, revision } = rollout.deployment;
    const trialMs = this.#trial && Math.max(0, Math.round(this.#trial.endsAt - performance.now()));
    const components = rollout.statuses.slice(0, 1000);
    return { slot, state: this.state, name: model.name, file, run, revision, trialMs, components };
  }

  get deployed(): Rollout {
    if (!this.rollout) throw new Refusal(`No model is deployed in the slot ${this.name}. Deploy one first.`);
    return this.rollout;
  }

  /** Takes up what was stored. Nothing runs until the next review. */
  restore({ deployment, state, autorunIsNewer }: StoredSlot): void {
    try {
      this.rollout = new Rollout(this.name, Deployment.restore(deployment, this.mesh.members.descriptions), this.mesh);
      this.rollout.unfinished = true;
      this.state = state;
      this.autorunIsNewer = autorunIsNewer;
    } catch (error) {
      this.mesh.journal.add("error", `The last model cannot be restored. ${messageOf(error)}`, { slot: this.name });
    }
  }

  /** All or nothing. Returns the warnings. */
  deploy(model: Model, { file, start, trialMs, ifRevision }: DeployOptions): Promise<Problem[]> {
    return this.#change(async () => {
      if (ifRevision !== undefined && ifRevision !== this.status.revision) {
        throw new RequestError("conflict", `The model in the slot ${this.name} has been changed by someone else.`);
      }
      const { descriptions } = this.mesh.members;
      if (descriptions.size === 0) throw new RequestError("unreachable", "No host has joined yet. Start one.");
      const problems = validateModel(model, descriptions);
      refuseErrors(problems);
      const rollout = new Rollout(this.name, new Deployment(model, descriptions, file), this.mesh);
      const refused = await rollout.prepare();
      if (refused.length > 0) await rollout.withdraw();
      refuseErrors([...problems, ...refused]);

      // A second try goes back to the model before the first.
      const present = this.rollout && { deployment: this.rollout.deployment, state: this.state };
      const previous = this.#trial ? this.#trial.previous : present;
      const trial = trialMs === undefined ? undefined : { previous, ms: trialMs };
      await this.#replace(rollout, start ? "started" : "stopped", trial);
      for (const { component, message } of problems.slice(0, 20)) {
        this.mesh.journal.add("warning", message, { slot: this.name, component });
      }
      return [...problems, ...rollout.waiting];
    });
  }

  /** Returns whether anything changed. */
  command(command: "start" | "pause" | "stop"): Promise<boolean> {
    // A stop does not wait for a slow start or a host that is being launched.
    const interrupts = command === "stop" && this.#busy && this.state !== "stopped";
    if (interrupts) {
      this.#event("pre", "stop");
      this.state = "stopped";
      this.rollout?.interrupt();
    }
    return this.#change(async () => {
      if (!this.rollout && command === "stop") return false;
      const wanted = command === "start" ? "started" : command === "pause" ? "paused" : "stopped";
      if (interrupts) this.#event("post", "stop");
      if (this.deployed && wanted === this.state) {
        if (interrupts) await this.save();
        return interrupts;
      }
      if (wanted === "paused" && this.state === "stopped") {
        throw new Refusal("The model is not running. Start it first.");
      }
      await Promise.all([this.#enter(wanted), this.save()]);
      return true;
    });
  }

  confirm(): Promise<void> {
    return this.#change(async () => {
      if (!this.#trial) throw new Refusal("No model is on trial. If its time ran out, the previous one is back.");
      this.#endTrial();
      await this.save();
    });
  }

  /** With `only`, a later trial is left alone. */
  revert(only?: Rollout): Promise<void> {
    return this.#change(async () => {
      if (!this.#trial || (only && only !== this.rollout)) return;
      const { previous } = this.#trial;
      this.mesh.journal.add("warning", "The model on trial was not confirmed. The previous one is back.", {
        slot: this.name,
      });
      if (!previous) return await this.#replace(undefined, "stopped");
      const { model, plugins, file, revision, seats } = previous.deployment;
      const deployment = Object.assign(new Deployment(model, plugins, file), { revision, seats });
      const rollout = new Rollout(this.name, deployment, this.mesh);
      await rollout.prepare();
      await this.#replace(rollout, previous.state);
    });
  }

  clear(): Promise<void> {
    return this.#change(() => this.#replace(undefined, "stopped"));
  }

  /** Mends whatever differs from what should be. With `replace`, it first asks anew where each component belongs. */
  review(replace = false): void {
    if (replace && this.rollout) this.rollout.unfinished = true;
    if (this.#busy || this.#reviewDue || this.#closed) return;
    this.publish();
    if (this.#isInOrder()) return;
    this.#reviewDue = true;
    this.#change(async () => {
      this.#reviewDue = false;
      if (this.#isInOrder()) return;
      if (this.rollout?.halted) await Promise.all([this.#enter("stopped"), this.save()]);
      const seats = JSON.stringify([...this.rollout?.deployment.seats ?? []]);
      await this.rollout?.prepare({ mending: true });
      await this.#removeStrays();
      await this.rollout?.enter(() => this.state);
      if (seats !== JSON.stringify([...this.rollout?.deployment.seats ?? []])) await this.save();
    });
  }

  /** While a model is on trial, it is the previous one that a restart brings back. */
  save(): Promise<void> {
    return this.file.save(() => {
      const present = this.rollout && { deployment: this.rollout.deployment, state: this.state };
      const kept = this.#trial ? this.#trial.previous : present;
      const hosts = [...new Set(this.rollout?.parts.map(({ host }) => host.name))];
      return kept &&
        { deployment: kept.deployment.stored, state: kept.state, hosts, autorunIsNewer: this.autorunIsNewer };
    });
  }

  /** Tells the status if it has changed. */
  publish(): void {
    const { status } = this;
    const fingerprint = JSON.stringify({ ...status, trialMs: this.#trial?.endsAt });
    if (fingerprint === this.#published) return;
    this.#published = fingerprint;
    announce(this.nats, subjects.slotStatus(this.name), status);
  }

  /** Ends its work without touching the model, which goes on. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#trial?.timer);
    await this.file.settled();
  }

  #isInOrder(): boolean {
    const { rollout } = this;
    if (strayParts(this.mesh.members, this.name, rollout?.parts ?? []).length > 0) return false;
    return !rollout || (!rollout.unfinished && !rollout.halted && rollout.isIn(this.state));
  }

  #change<T>(work: () => Promise<T>): Promise<T> {
    return this.turns.take(async () => {
      this.#busy = true;
      try {
        return await work();
      } finally {
        this.#busy = false;
        this.publish();
      }
    });
  }

  /** The model and its trial change in one step, so that no status and no save pairs one with the other's trial. */
  async #replace(
    rollout: Rollout | undefined,
    state: RunState,
    trial?: Pick<Trial, "previous"> & { ms: number },
  ): Promise<void> {
    if (this.state !== "stopped") await this.#enter("stopped");
    this.#event("pre", "deploy");
    this.rollout = rollout;
    this.#endTrial();
    this.#trial = trial && {
      previous: trial.previous,
      timer: setTimeout(() => this.revert(rollout).catch(() => {}), trial.ms),
      endsAt: performance.now() + trial.ms,
    };
    this.autorunIsNewer = false;
    await this.#removeStrays();
    if (state === "stopped") await rollout?.enter(() => "stopped");
    this.#event("post", "deploy");
    if (rollout) {
      this.mesh.journal.add("info", `Deployed ${quoted(rollout.deployment.model.name)}.`, { slot: this.name });
    }
    await Promise.all([state === "stopped" || this.#enter(state), this.save()]);
  }

  async #enter(state: RunState): Promise<void> {
    const step = state === "started"
      ? (this.state === "paused" ? "resume" : "start")
      : state === "paused"
      ? "pause"
      : "stop";
    this.#event("pre", step);
    this.state = state;
    await this.rollout?.enter(() => this.state);
    this.#event("post", step);
    this.mesh.journal.add("info", `The model is ${this.state}.`, { slot: this.name });
  }

  async #removeStrays(): Promise<void> {
    const { members } = this.mesh;
    const strays = strayParts(members, this.name, this.rollout?.parts ?? []);
    await Promise.all(strays.map(([runner, part]) => removePart(members, runner, this.name, part)));
  }

  #endTrial(): void {
    clearTimeout(this.#trial?.timer);
    this.#trial = undefined;
  }

  #event(phase: LifecycleEvent["phase"], step: LifecycleEvent["step"]): void {
    announce(this.nats, subjects.lifecycle(this.name), { phase, step });
  }
}
