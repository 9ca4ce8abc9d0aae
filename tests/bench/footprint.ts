/** The whole product as `deno task start` runs it: how soon it answers, its memory, and its load with no model. */
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ABLEMESH, SEALED } from "../fixtures/mesh.ts";
import { descendantsOf, procFile } from "../fixtures/processes.ts";
import { Program } from "../fixtures/program.ts";
import { REFERENCE, withReference } from "../fixtures/reference.ts";
import { pssMb } from "./rig/memory.ts";
import { median } from "./rig/statistics.ts";

/** Without the reference, the welcome model stands in for the first tutorial. */
const MODEL = withReference.skip ? "welcome.acs" : join(REFERENCE, "ARE/models/tutorial/1_SignalGenerator.acs");

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  using data = temporaryFolder();
  const start = async () => {
    const began = performance.now();
    const args = [...ABLEMESH, "start", MODEL, "--port", "0", "--data", data.path];
    const program = new Program(Deno.execPath(), args, { env: SEALED });
    const [, url] = await program.printed(/Ablemesh is at (\S+)/, 180_000);
    return Object.assign(program, { url, ms: performance.now() - began });
  };
  const starts = [];
  await (await start()).stop();
  for (let n = 0; n < (quick ? 0 : 4); n++) {
    await using product = await start();
    starts.push(product.ms);
  }
  await using product = await start();
  const { pid } = product.child;
  await setTimeout(quick ? 2000 : 60_000);
  const productMb = pssMb(pid);

  await (await fetch(`${product.url}/rest/runtime/model/state/stop`, { method: "PUT" })).text();
  const [before, idleMs] = [busyMs(pid), quick ? 2000 : 120_000];
  await setTimeout(idleMs);
  return {
    secondStartMs: median([...starts, product.ms]),
    productMb,
    idlePercentOfCore: 100 * (busyMs(pid) - before) / idleMs,
  };
}

/** The processor time of every thread of a process and of all that it started. */
function busyMs(root: number): number {
  return [root, ...descendantsOf(root)].flatMap((pid) =>
    [...Deno.readDirSync(`/proc/${pid}/task`)].map(({ name }) => procFile(pid, `task/${name}/schedstat`))
  ).reduce((sum, line) => sum + Number(line.split(" ")[0]) / 1e6, 0);
}
