import { test } from "node:test";
import { eventually } from "../fixtures/eventually.ts";
import { startFaultRig } from "./fault_rig.ts";
import { faultTitle, KINDS, randomFaults, survive } from "./faults.ts";

test("After random faults nothing is held, no click is doubled, and the model runs again", async (t) => {
  await using rig = await startFaultRig();
  await rig.running();
  // The host in the middle discards the order to let go as stale, and nobody misses it.
  const stale = { kind: "freeze", part: "box", outageMs: 1500 };
  // The host is back before it is missed, and knows nothing of the key.
  const brief = { kind: "kill", part: "home", outageMs: 0 };
  for (const fault of [stale, brief, ...randomFaults(7, 4)]) {
    await t.test(faultTitle(fault), async () => void await survive(rig, fault));
  }

  await t.test("a host that thaws after its work has moved does not double it, even with no orchestrator", async () => {
    const { mesh } = rig;
    const hostOfClicks = async () =>
      (await mesh.api("hosts/list", {})).hosts
        .find(({ components }) => components.some(({ component }) => component === "Clicks"))?.name;
    await eventually(hostOfClicks, "home");
    const thaw = KINDS.freeze(mesh, "home");
    await eventually(hostOfClicks, "box");
    await rig.running();
    await mesh.kill("orchestrator");
    thaw();
    for (let n = 0; n < 10; n++) await rig.clicked();
    await rig.takeClicks();
  });
});
