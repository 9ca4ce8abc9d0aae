/** The two ends of what is measured. `node_red_probe.cjs` does the same inside Node-RED. */
import { setImmediate } from "node:timers/promises";
import { definePlugin, double, string } from "../../../plugins/sdk/mod.ts";

export interface Job {
  count: number;
  /** One sample each period, timed until it comes back. Without it, `window` samples in each turn of the event loop. */
  periodMs?: number;
  window?: number;
}

export interface Report {
  count: number;
  inOrder: boolean;
  latenciesUs: number[];
}

const END = -1;

export default definePlugin({
  id: "bench.Probe",
  category: "Benchmark",
  summary: "Sends numbered samples, and reports on those that it gets.",
  inputs: { job: string("What to send, as JSON"), in: double("The samples") },
  outputs: { out: double("The samples"), report: string("What came, as JSON") },
  create({ send, clock }) {
    let report: Report = { count: 0, inOrder: true, latenciesUs: [] };
    let sentAt: number[] = [];
    return {
      inputs: {
        async job(text) {
          const { count, periodMs, window = 1000 }: Job = JSON.parse(text);
          sentAt = [];
          for (let n = 0; n < count; n++) {
            if (periodMs) {
              await clock.sleep(periodMs);
              sentAt.push(performance.now());
            } else if (n % window === 0) await setImmediate();
            send.out(n);
          }
          await setImmediate();
          send.out(END);
        },
        in(value) {
          if (value === END) {
            send.report(JSON.stringify(report));
            report = { count: 0, inOrder: true, latenciesUs: [] };
            return;
          }
          if (value < sentAt.length) report.latenciesUs.push(1000 * (performance.now() - sentAt[value]!));
          if (value !== report.count++) report.inOrder = false;
        },
      },
    };
  },
});
