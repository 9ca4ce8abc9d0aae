import { test } from "node:test";
import { startFaultRig } from "./fault_rig.ts";
import { faultTitle, randomFaults, survive } from "./faults.ts";

test("After random faults nothing is held, no click is doubled, and the model runs again", async (t) => {
  await using rig = await startFaultRig();
  await rig.running();
  for (const fault of randomFaults(7, 8)) await t.test(faultTitle(fault), async () => void await survive(rig, fault));
});
