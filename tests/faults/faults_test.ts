import { test } from "node:test";
import { startFaultRig } from "./fault_rig.ts";
import { faultTitle, randomFaults, survive } from "./faults.ts";

test("After random faults nothing is held, no click is doubled, and the model runs again", async (t) => {
  await using rig = await startFaultRig();
  await rig.running();
  // The host in the middle discards the order to let go as stale, and nobody misses it.
  const stale = { kind: "freeze", part: "box", outageMs: 1500 };
  // The host is back before it is missed, and knows nothing of the key.
  const brief = { kind: "kill", part: "home", outageMs: 0 };
  for (const fault of [stale, brief, ...randomFaults(7, 5)]) {
    await t.test(faultTitle(fault), async () => void await survive(rig, fault));
  }
});
