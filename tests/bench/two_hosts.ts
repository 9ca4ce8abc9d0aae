/** One channel between two hosts, beside bare NATS. Two processes share no clock, so a latency is half a round trip. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { sketch } from "../fixtures/model.ts";
import { Program } from "../fixtures/program.ts";
import { chainModel } from "./rig/chain_model.ts";
import { startProbeMesh } from "./rig/probe_mesh.ts";
import { median, percentile } from "./rig/statistics.ts";

export default async function ({ quick, tls }: { quick: boolean; tls?: boolean }): Promise<Record<string, number>> {
  await using mesh = await startProbeMesh(["home", "far"], tls);
  await using bare = new AsyncDisposableStack();
  for (const role of ["echo", "probe"]) {
    const args = ["run", "--quiet", "-A", join(import.meta.dirname!, "rig/bare_nats.ts"), role];
    await bare.use(new Program(Deno.execPath(), args, { env: { NATS_URL: mesh.brokerUrl } })).printed(/ready/);
  }
  for (const component of ["A1", "Far"]) await mesh.api("hosts/pin", { component, host: "far" });

  await mesh.deploy(chainModel(1, { probe: true }));
  const sides = {
    channel: async (job: object) => (await mesh.run({ count: 0, ...job })).latenciesUs,
    bareNats: async (job: object) =>
      (await mesh.nats.request("bare.job", JSON.stringify(job), { timeout: 60_000 })).json<number[]>(),
  };
  const latencies: Record<string, number[]> = { channel: [], bareNats: [] };
  for (const run of Object.values(sides)) await run({ count: quick ? 500 : 3000, periodMs: 1 });
  for (let round = 0; round < (quick ? 2 : 20); round++) {
    for (const [name, run] of Object.entries(sides)) {
      latencies[name]!.push(...(await run({ count: 200, periodMs: 4 })).map((us) => us / 2));
    }
  }

  const probe = { type: "bench.Probe" };
  await mesh.deploy(sketch({ components: { Probe: probe, Far: probe }, channels: ["Probe.out > Far.in"] }));
  const rate = async (count: number, window: number) => {
    const report = await mesh.run({ count, window }, "Far");
    assert.deepEqual([report.count, report.inOrder], [count, true]);
    return count / report.seconds;
  };
  return {
    ...Object.fromEntries(
      Object.entries(latencies).flatMap((
        [name, us],
      ) => [[`${name}P50Us`, median(us)], [`${name}P99Us`, percentile(us, 0.99)]]),
    ),
    channelSamplesPerSecond: await rate(1_000_000, 1000),
    channelSingleSamplesPerSecond: await rate(quick ? 30_000 : 200_000, 1),
  };
}
