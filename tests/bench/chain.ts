/** Ten simple components on one host with every output published, and the same in Node-RED, taking turns. */
import assert from "node:assert/strict";
import { until } from "../fixtures/until.ts";
import { chainModel } from "./rig/chain_model.ts";
import { startNodeRed } from "./rig/node_red.ts";
import { startProbeMesh } from "./rig/probe_mesh.ts";
import { median, percentile } from "./rig/statistics.ts";

const BURST = 100_000;

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  await using mesh = await startProbeMesh();
  await using nodeRed = await startNodeRed(10);
  await mesh.deploy(chainModel(10, { probe: true }));

  const sides = [{ name: "chain", runner: mesh, count: 500_000 }, { name: "nodeRed", runner: nodeRed, count: 50_000 }]
    .map((side) => ({ ...side, rates: [] as number[], latencies: [] as number[] }));
  for (const { runner, count } of sides) await runner.run({ count: count / 2 });
  for (let round = 0; round < (quick ? 2 : 7); round++) {
    for (const { runner, count, rates, latencies } of sides) {
      const sent = quick ? count / 2 : count;
      const flood = await runner.run({ count: sent });
      assert.equal(flood.count, sent);
      rates.push(sent / flood.seconds);
      latencies.push(...(await runner.run({ count: quick ? 250 : 500, periodMs: 4 })).latenciesUs);
    }
  }

  const published = await mesh.watch("A10", "sigOut");
  const burst = await mesh.run({ count: BURST, window: BURST });
  assert.ok(burst.inOrder);
  await until(() => published.at(-1) === -1);
  return {
    ...Object.fromEntries(sides.flatMap(({ name, rates, latencies }) => [
      [`${name}SamplesPerSecond`, median(rates)],
      [`${name}P50Us`, median(latencies)],
      [`${name}P99Us`, percentile(latencies, 0.99)],
    ])),
    burstLost: BURST - burst.count,
    burstLostToObserver: BURST + 1 - published.length,
  };
}
