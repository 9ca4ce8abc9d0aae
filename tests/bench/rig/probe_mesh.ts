import { join } from "node:path";
import { decodeSamples } from "../../../broker/samples.ts";
import { subjects } from "../../../broker/subjects.ts";
import { SEALED, startMesh } from "../../fixtures/mesh.ts";
import { Program } from "../../fixtures/program.ts";
import { until } from "../../fixtures/until.ts";
import type { Job, Report } from "./probe.ts";

/** A mesh whose hosts have the plugin `bench.Probe`. End it with `await using`. */
export async function startProbeMesh(names = ["home"], tls = false) {
  await using stack = new AsyncDisposableStack();
  const mesh = stack.use(await startMesh({ hosts: [], gateway: false, tls }));
  for (const name of names) {
    const args = ["run", "--quiet", "-A", join(import.meta.dirname!, "probe_host.ts"), name];
    stack.use(new Program(Deno.execPath(), args, { env: { ...SEALED, NATS_URL: mesh.brokerUrl } }));
  }
  await until(async () => (await mesh.api("hosts/list", {})).hosts.length === names.length);
  const owned = stack.move();
  return {
    ...mesh,
    /** Gives the component "Probe" a job. The time runs until the receiver's report has come through the broker. */
    async run(job: Job, receiver = "Probe"): Promise<Report & { seconds: number }> {
      const reports = mesh.nats.subscribe(subjects.output("main", receiver, "report", "string"), {
        max: 1,
        timeout: 120_000,
      });
      await mesh.nats.flush();
      const began = performance.now();
      await mesh.feed("Probe", "job", JSON.stringify(job));
      const [message] = await Array.fromAsync(reports);
      const seconds = (performance.now() - began) / 1000;
      const report: Report = JSON.parse(String(decodeSamples(message!.data).values[0]));
      return { ...report, seconds };
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
