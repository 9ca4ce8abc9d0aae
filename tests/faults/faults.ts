/** What can be done to the parts of a mesh, and what must hold afterwards. */
import { setTimeout } from "node:timers/promises";
import { seededRandom } from "../../plugins/sdk/seeded_random.ts";
import type { Mesh } from "../fixtures/mesh.ts";
import { descendantsOf } from "../fixtures/processes.ts";
import type { FaultRig } from "./fault_rig.ts";

const HOSTS = ["home", "box", "pc"];
const PARTS = [...HOSTS, "orchestrator", "gateway", "broker"];
/** Around each of the product's thresholds: a stale click, a missed peer, a process that counts as frozen. */
const OUTAGES_MS = [0, 300, 1500, 4500, 7000];

/** Each begins an outage, and returns what ends it. */
export const KINDS = {
  async kill(mesh: Mesh, part: string) {
    const runners = HOSTS.includes(part) ? mesh.runners(part) : [];
    const ended = mesh.kill(part);
    signal(runners.map(({ pid }) => pid), "SIGKILL");
    await ended;
    return () => mesh.launch(part);
  },
  async restart(mesh: Mesh, part: string) {
    await mesh.kill(part, "SIGTERM");
    return () => mesh.launch(part);
  },
  freeze(mesh: Mesh, part: string) {
    const { pid } = mesh.parts.get(part)!.child;
    return freeze([pid, ...descendantsOf(pid)]);
  },
  "kill the plugins of"(mesh: Mesh, host: string) {
    signal(mesh.runners(host).map(({ pid }) => pid), "SIGKILL");
    return () => {};
  },
  "freeze the plugins of": (mesh: Mesh, host: string) => freeze(mesh.runners(host).map(({ pid }) => pid)),
};

export interface Fault {
  kind: keyof typeof KINDS;
  part: string;
  outageMs: number;
}

export function randomFaults(seed: number, count: number): Fault[] {
  const random = seededRandom(seed);
  const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)]!;
  return Array.from({ length: count }, () => {
    const part = pick(PARTS);
    const kinds = Object.keys(KINDS).filter((kind) => HOSTS.includes(part) || !kind.includes("plugins"));
    return { kind: pick(kinds) as Fault["kind"], part, outageMs: pick(OUTAGES_MS) };
  });
}

export function faultTitle({ kind, part, outageMs }: Fault): string {
  return `${kind} ${part} for ${outageMs} ms`;
}

/** A key is held as the fault strikes. Fails if it stays held, if a click is doubled, or if the model stays down. */
export async function survive(rig: FaultRig, { kind, part, outageMs }: Fault) {
  await rig.holdKey();
  const end = await KINDS[kind](rig.mesh, part);
  rig.releaseKey();
  await setTimeout(outageMs);
  end();
  const returned = performance.now();
  await rig.running();
  const recoveryMs = performance.now() - returned;
  await rig.nothingHeld();
  return { recoveryMs, clickDelaysMs: await rig.takeClicks() };
}

function freeze(pids: number[]) {
  signal(pids, "SIGSTOP");
  return () => signal(pids, "SIGCONT");
}

function signal(pids: number[], name: Deno.Signal) {
  for (const pid of pids) {
    try {
      Deno.kill(pid, name);
    } catch {
      // Its host has ended it meanwhile.
    }
  }
}
