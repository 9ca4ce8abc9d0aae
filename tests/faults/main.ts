/** `deno task faults`: many random faults, with the time limits that a test on a busy machine cannot set. */
import { Command } from "commander";
import { wholeNumber } from "../../services/cli/options.ts";
import { median } from "../bench/rig/statistics.ts";
import { installPackages } from "../packages.ts";
import { startFaultRig } from "./fault_rig.ts";
import { faultTitle, randomFaults, survive } from "./faults.ts";

const RECOVERY_LIMIT_MS = 5000;
/** A second on the broker is stale. A stall of the gateway is told only to within a beat, which adds one. */
const CLICK_LIMIT_MS = 2100;

const { count, seed } = new Command("deno task faults").description("Kills, freezes and restarts a mesh at random.")
  .option("--count <n>", "how many faults", wholeNumber(100_000), 500)
  .option("--seed <n>", "which faults", wholeNumber(2 ** 31), 1)
  .parse(Deno.args, { from: "user" }).opts<{ count: number; seed: number }>();
const failure = await installPackages();
if (failure) throw new Error(failure);

await using rig = await startFaultRig();
await rig.running();
const lastWords = () =>
  [...rig.mesh.parts].map(([name, { output }]) => `--- ${name}\n${output.slice(-1500)}`).join("\n");
// If this process stood still too, a slow recovery was the machine's doing.
let [tickedAt, longestGapMs] = [performance.now(), 0];
Deno.unrefTimer(setInterval(() => {
  longestGapMs = Math.max(longestGapMs, performance.now() - tickedAt);
  tickedAt = performance.now();
}, 100));
const recoveries: number[] = [];
let [clicks, latest, late] = [0, 0, 0];
for (const [index, fault] of randomFaults(seed, count).entries()) {
  const title = `${index + 1}: ${faultTitle(fault)}`;
  const { recoveryMs, clickDelaysMs } = await survive(rig, fault).catch((cause) => {
    throw new Error(`${title} was not survived.\n${lastWords()}`, { cause });
  });
  const slowest = Math.max(...clickDelaysMs);
  recoveries.push(recoveryMs);
  clicks += clickDelaysMs.length;
  latest = Math.max(latest, slowest);
  late += clickDelaysMs.filter((ms) => ms > CLICK_LIMIT_MS).length;
  console.log(`${title}: running after ${recoveryMs.toFixed()} ms, slowest click ${slowest.toFixed()} ms`);
  if (recoveryMs > RECOVERY_LIMIT_MS) {
    console.log(`This task has stood still for up to ${longestGapMs.toFixed()} ms.\n${lastWords()}`);
  }
}
const slow = recoveries.filter((ms) => ms > RECOVERY_LIMIT_MS).length;
console.log(`${count} faults: nothing stayed held, and none of ${clicks} clicks was doubled.`);
console.log(
  `Running again after ${median(recoveries).toFixed()} ms (median), ${Math.max(...recoveries).toFixed()} ms at worst.`,
);
console.log(
  `${slow} took over ${RECOVERY_LIMIT_MS} ms. The slowest click took ${latest.toFixed()} ms; ${late} were late.`,
);
if (slow + late > 0) Deno.exitCode = 1;
