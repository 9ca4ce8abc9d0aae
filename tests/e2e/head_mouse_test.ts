import assert from "node:assert/strict";
import { eventually } from "../fixtures/eventually.ts";
import { exampleModel } from "../fixtures/examples.ts";
import {
  assertMoved,
  checkTutorials,
  clicks,
  leaveWhileDwelling,
  runTutorial,
  TUTORIALS,
} from "../fixtures/head_mouse_checks.ts";
import { startHeadMouseRig } from "../fixtures/head_mouse_rig.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { physicalInput } from "../fixtures/physical_input.ts";
import { until } from "../fixtures/until.ts";

const F9 = 67;

testInNamespace(import.meta, "A head mouse on one host", async (t) => {
  await using rig = await startHeadMouseRig();
  const { camera, display, mesh, witness } = rig;
  await checkTutorials(t, rig);

  await t.test("a camera that stalls or is unplugged ends a drag, and comes back without a jump", () =>
    rig.unlessStalled(async () => {
      await runTutorial(rig, TUTORIALS[2]);
      for (const fail of [() => camera.stalled = true, camera.unplug]) {
        await until(async () => (await mesh.fire(TUTORIALS[2].mouse, "dragPress"), (await witness.held()).length));
        const before = await display.pointer();
        fail();
        await eventually(witness.held, []);
        await rig.says(fail === camera.unplug ? /^The camera .* It is being tried again/ : /^Waiting for the camera/);
        const moved = camera.show({ right: camera.heads()[0].right ? 0 : 25 });
        await until(() => camera.isChanging());
        camera.stalled = camera.unplugged = false;
        await moved;
        await rig.pictures(5);
        assertMoved(await display.pointer(), before.x, before.y, 2);
      }
    }));

  const check = (name, steps) =>
    t.test(`the example ${name}`, () =>
      rig.unlessStalled(async () => {
        await rig.run(exampleModel("head_mouse.acs"), "Face", "moveX");
        await steps();
      }));

  await check("clicks by dwell and by mouth, as chosen, and not once the face has gone", async () => {
    mesh.gesture("Dwell time", { moveTo: 500 });
    const { x, y } = await rig.move({ right: 15 });
    assert.ok(x > 60 && Math.abs(y) < 10, `It moved by ${x}, ${y}.`);
    const [dwelt] = await clicks(rig, 1);
    mesh.gesture("Click types", { press: 2 });
    await camera.move({ mouth: 1 }, 3);
    const [, opened] = await clicks(rig, 2);
    assertMoved(opened, dwelt.x, dwelt.y, 3);
    await leaveWhileDwelling(rig, 20);
    assert.deepEqual((await clicks(rig, 2)).map(({ button }) => button), ["left", "right"]);
  });

  await check("pauses hands-free, goes on at a carer's key, and gives way to a real mouse", async () => {
    using hands = await physicalInput(display);
    const words = await mesh.watch("Words", "output");
    await camera.move({ lean: 18 }, 4);
    await eventually(() => words, ["Paused"], { timeoutMs: 10_000 });
    assertMoved(await rig.move({ lean: 0, right: 20 }, 4), 0, 0, 0);
    await hands.chord(F9);
    await eventually(() => words, ["Paused", "On"]);
    assert.ok((await rig.move({ right: 0 }, 4)).x < -60);

    const takeovers = await mesh.watch("Real mouse", "takenOver");
    await until(async () => (await hands.step(20, 0), takeovers.length));
    assertMoved(await rig.move({ right: 20 }, 4), 0, 0, 0);
  });
});
