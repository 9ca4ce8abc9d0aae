/** `deno task soak`: runs a busy model over three hosts for an hour, and tells whether any part's memory grows. */
import { Command } from "commander";
import { setTimeout } from "node:timers/promises";
import { wholeNumber } from "../../services/cli/options.ts";
import { median } from "../bench/rig/statistics.ts";
import { sketch } from "../fixtures/model.ts";
import { descendantsOf, procFile } from "../fixtures/processes.ts";
import { installPackages } from "../packages.ts";
import { startFaultRig } from "./fault_rig.ts";

/** From the second quarter of the run to the last, as a share. The first quarter is for heaps to find their size. */
const FLAT = 0.1;

const { minutes } = new Command("deno task soak").description("Watches the memory of a busy mesh.")
  .option("--minutes <n>", "how long", wholeNumber(100_000), 60)
  .parse(Deno.args, { from: "user" }).opts<{ minutes: number }>();
const failure = await installPackages();
if (failure) throw new Error(failure);

const signals = sketch({
  components: {
    Wave: { type: "SignalGenerator", properties: { sendInterval: 4, frequency: 2, waveForm: 1 } },
    Smooth: { type: "Averager" },
    Level: { type: "Threshold" },
    Scope: { type: "Oscilloscope" },
    Events: { type: "EventVisualizer" },
  },
  channels: ["Wave.out > Smooth.input", "Smooth.output > Level.in", "Smooth.output > Scope.in"],
  events: ["Level.eventPosEdge > Events.eventDisplay"],
});

await using rig = await startFaultRig();
const { mesh } = rig;
for (const slot of ["steady", "swapped"]) await mesh.api("hosts/pin", { slot, component: "Smooth", host: "box" });
await mesh.deploy(signals, { slot: "steady" });

/** Without what is mapped from files, which the system shares and takes back as it likes. */
const ownMb = (root: number) =>
  [root, ...descendantsOf(root)]
    .reduce((sum, pid) => sum + Number(/^RssAnon:\s+(\d+)/m.exec(procFile(pid, "status"))?.[1] ?? 0), 0) * 1024 / 1e6;
const series = new Map([...mesh.parts.keys()].map((name) => [name, [] as number[]]));
for (const end = performance.now() + minutes * 60_000; performance.now() < end;) {
  await mesh.deploy(signals, { slot: "swapped" });
  await rig.holdKey();
  rig.releaseKey();
  await rig.nothingHeld();
  await setTimeout(5000);
  await rig.running();
  await rig.takeClicks();
  for (const [name, part] of mesh.parts) series.get(name)!.push(ownMb(part.child.pid));
}

console.log("MB, as the median of each quarter of the run:");
for (const [name, values] of series) {
  const size = values.length / 4;
  const quarters = [0, 1, 2, 3].map((n) => median(values.slice(n * size, (n + 1) * size)));
  const grows = quarters[3]! > (1 + FLAT) * quarters[1]!;
  console.log(name.padEnd(14), ...quarters.map((mb) => mb.toFixed(1).padStart(8)), grows ? " grows" : " flat");
  if (grows) Deno.exitCode = 1;
}
