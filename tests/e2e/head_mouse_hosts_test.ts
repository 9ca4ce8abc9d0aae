import assert from "node:assert/strict";
import { eventually } from "../fixtures/eventually.ts";
import { assertMoved, checkTutorials, runTutorial, TUTORIALS } from "../fixtures/head_mouse_checks.ts";
import { startHeadMouseRig } from "../fixtures/head_mouse_rig.ts";
import { testInNamespace } from "../fixtures/namespace.ts";

testInNamespace(import.meta, "A head mouse with camera, tracker and mouse on three hosts", async (t) => {
  await using rig = await startHeadMouseRig({ hosts: 3 });
  const { mesh, witness } = rig;
  await checkTutorials(t, rig);

  await t.test("each of the three has its part", () => {
    const groups = ["bedside", "gpu-box", "pc"].map((host) => mesh.runners(host).map(({ group }) => group));
    const hostsOf = (group) => groups.map((running) => running.includes(group));
    assert.deepEqual(["camera", "vision", "input"].map(hostsOf), [
      [true, false, false],
      [false, true, false],
      [false, false, true],
    ]);
  });

  await t.test("a tracker that crashes ends a drag, and comes back", () =>
    rig.unlessStalled(async () => {
      await runTutorial(rig, TUTORIALS[2]);
      await mesh.fire(TUTORIALS[2].mouse, "dragPress");
      await eventually(witness.held, ["left"]);
      Deno.kill(mesh.runners("gpu-box").find(({ group }) => group === "vision").pid, "SIGKILL");
      await eventually(witness.held, []);
      await rig.pictures(5);
      assertMoved(await rig.move({ right: 10 }, 4), 100, 0);
    }));
});
