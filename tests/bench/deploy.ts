/** Deploying and switching on hosts that are up, and how the cost grows with the model. */
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { chainModel } from "./rig/chain_model.ts";
import { pssMb } from "./rig/memory.ts";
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
  const memory = () => pssMb(mesh.parts.get("orchestrator")!.child.pid, mesh.parts.get("home")!.child.pid);

  const fifty = ["a.acs", "b.acs"].map((file) => ({ file, xml: writeModel(chainModel(50, { name: file })) }));
  figures.firstDeploy50Ms = await timed(() => mesh.deploy(fifty[0]!.xml));
  for (const model of fifty) await mesh.api("models/store", model);
  figures.switch50Ms = await repeated(10, (n) => mesh.api("slots/activate", { file: fifty[n % 2]!.file }));

  const before = memory();
  for (const size of quick ? [50, 500] : [50, 500, 5000]) {
    const xml = writeModel(chainModel(size));
    await mesh.deploy(xml);
    figures[`memory${size}Mb`] = memory() - before;
    figures[`load${size}Ms`] = await repeated(5, () => readModel(xml));
    figures[`deploy${size}Ms`] = await repeated(5, () => mesh.deploy(xml));
  }
  return figures;
}
