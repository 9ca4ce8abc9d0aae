/** Deploying and switching on hosts that are up, and how the cost grows with the model. */
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { chainModel } from "./rig/chain_model.ts";
import { collectable, collectedMb, pssMb } from "./rig/memory.ts";
import { median, timed } from "./rig/statistics.ts";

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  await using mesh = await startMesh({ gateway: false });
  const figures: Record<string, number> = {};
  const repeated = async (times: number, work: (n: number) => unknown) => {
    const ms = [];
    for (let n = 0; n < times; n++) ms.push(await timed(() => work(n)));
    return median(ms);
  };
  await mesh.deploy(chainModel(1));

  const fifty = ["a.acs", "b.acs"].map((file) => ({ file, xml: writeModel(chainModel(50, { name: file })) }));
  figures.firstDeploy50Ms = await timed(() => mesh.deploy(fifty[0]!.xml));
  for (const model of fifty) await mesh.api("models/store", model);
  figures.switch50Ms = await repeated(10, (n) => mesh.api("slots/activate", { file: fifty[n % 2]!.file }));

  const sizes = quick ? [50, 500] : [50, 500, 5000];
  for (const size of sizes) {
    const xml = writeModel(chainModel(size));
    await mesh.deploy(xml);
    figures[`load${size}Ms`] = await repeated(5, () => readModel(xml));
    figures[`deploy${size}Ms`] = await repeated(5, () => mesh.deploy(xml));
  }
  return { ...figures, ...await memoryFigures(sizes) };
}

/** Each size in a mesh of its own, so that none moves into the room that another left. */
async function memoryFigures(sizes: number[]): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  using _collectable = collectable();
  for (const size of sizes) {
    await using mesh = await startMesh({ gateway: false });
    const pids = ["orchestrator", "home"].map((name) => mesh.parts.get(name)!.child.pid);
    await mesh.deploy(chainModel(1));
    const before = await collectedMb(...pids);
    await mesh.deploy(chainModel(size));
    figures[`memory${size}WithGarbageMb`] = pssMb(...pids) - before;
    figures[`memory${size}Mb`] = await collectedMb(...pids) - before;
  }
  return figures;
}
