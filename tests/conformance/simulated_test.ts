import assert from "node:assert/strict";
import { test } from "node:test";
import { runProgram } from "../fixtures/program.ts";
import { withReference } from "../fixtures/reference.ts";
import { departure, type Trace } from "./traces.ts";

test("All 1,157 recordings of the original are matched", withReference, async () => {
  // A process of its own, because test files share one time zone.
  const args = ["run", "--quiet", "-A", `${import.meta.dirname}/simulate_traces.ts`];
  const { code, stdout, stderr } = await runProgram(Deno.execPath(), args, { env: { TZ: "UTC" } });
  assert.equal(code, 0, stderr);
  assert.deepEqual(JSON.parse(stdout), { traces: 1157, departures: [] });
});

test("A wrong, late, missing or extra output is a departure", () => {
  const row = { at: 10, output: "out", value: 1 };
  const trace = { timed: true, until: 100, toleranceMs: 2, expect: [row] } as Trace;
  assert.equal(departure(trace, [{ ...row, at: 12 }, { ...row, at: 99 }]), undefined);
  for (const sent of [[], [row, row], [{ ...row, value: 1.001 }], [{ ...row, value: "1" }], [{ ...row, at: 13 }]]) {
    assert.ok(departure(trace, sent), JSON.stringify(sent));
  }
});
