import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { benchOn, coloursOn, sharedDesktop, tick } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import type { Bench } from "../../sdk/bench.ts";
import MouseTakeover from "../../sensors/standard_input_devices/mouse_takeover.ts";
import DwellClicker from "./dwell_clicker.ts";
import Mouse from "./mouse.ts";

const QUICK = { dwellTime: 300, restTime: 0 };

describe("On a desktop", () => {
  const desktop = sharedDesktop();
  const pass = (component: Bench, ms: number) => tick(desktop.display, component, ms);
  const realMouse = (x: number, y: number) => desktop.display.xdotool("mousemove", `${x}`, `${y}`);
  const clicks = (dwell: Bench) => dwell.triggers().filter((name) => name !== "clicked");
  async function following(properties = {}) {
    const dwell = await desktop.bench(DwellClicker, { ...QUICK, ...properties }, { realTime: false });
    await pass(dwell.feed("x", 0).feed("y", 0), 30);
    return dwell;
  }

  test("DwellClicker clicks once for each rest, however the pointer trembles, and not before a move", async () => {
    await using dwell = await following();
    await pass(dwell, 600);
    assert.deepEqual(clicks(dwell), []);
    for (let n = 0; n < 40; n++) await pass(dwell.feed("x", 100 + 8 * (n % 2), NaN), 30);
    assert.deepEqual(dwell.triggers(), ["leftClick", "clicked"]);
    for (let n = 1; n < 20; n++) await pass(dwell.feed("x", 100 + 15 * n), 30);
    assert.deepEqual(clicks(dwell), ["leftClick"]);
  });

  test("DwellClicker rests after a click", async () => {
    await using dwell = await following({ restTime: 600 });
    await pass(dwell.fire("clickNow").feed("x", 100), 870);
    assert.deepEqual(clicks(dwell), ["leftClick"]);
    await pass(dwell, 60);
    assert.deepEqual(clicks(dwell), ["leftClick", "leftClick"]);
  });

  test("DwellClicker makes a chosen click once, and a drag in two", async () => {
    await using dwell = await following();
    let x = 0;
    for (const choice of ["Right", "", "Double", "Middle", "Drag", ""]) {
      if (choice) dwell.fire(`nextClick${choice}`);
      await pass(dwell.feed("x", x += 100), 360);
    }
    assert.equal(clicks(dwell).join(" "), "rightClick leftClick doubleClick middleClick dragPress dragRelease");
    assert.deepEqual(dwell.outputs("nextClick").slice(-3), ["drag", "drop", "left"]);
  });

  test("DwellClicker drops a countdown and a drag when it is cancelled, switched off or released", async () => {
    await using dwell = await following();
    const endings = [() => dwell.fire("cancel"), () => dwell.fire("toggle").fire("toggle"), () => dwell.release()];
    for (const [n, end] of endings.entries()) {
      await pass(dwell.fire("nextClickDrag").fire("clickNow").feed("x", 100 * (n + 1)), 150);
      await pass(end(), 600);
    }
    await pass(dwell.fire("deactivate").feed("x", 900), 600);
    assert.deepEqual(clicks(dwell), endings.flatMap(() => ["dragPress", "dragRelease"]));
  });

  test("A real mouse cancels the countdown of a connected DwellClicker, and drives an unconnected one", async () => {
    await using connected = await following();
    await pass(connected.feed("x", 100), 150);
    await realMouse(700, 100);
    await pass(connected, 30);
    await pass(connected.feed("x", 701).feed("y", 100), 600);
    assert.deepEqual(clicks(connected), []);

    await using free = await desktop.bench(DwellClicker, QUICK, { realTime: false, connected: [] });
    await pass(free, 30);
    await realMouse(300, 300);
    await pass(free, 900);
    assert.deepEqual(clicks(free), ["leftClick"]);
    await realMouse(400, 300);
    await pass(free, 150);
    free.lossAt = free.timeline.now();
    await pass(free, 600);
    assert.deepEqual(clicks(free), ["leftClick"], "A pointer that a lost sensor has left is not resting.");
  });

  test("DwellClicker draws a ring that fills, lets clicks through, and goes", async () => {
    await realMouse(400, 400);
    await using dwell = await following({ dwellTime: 900 });
    const blue = async () => (await coloursOn(desktop.display, { x: 360, y: 360, width: 80, height: 80 }))["#0072b2"];
    await pass(dwell.feed("x", 100), 300);
    const early = await blue() ?? 0;
    await pass(dwell, 300);
    assert.ok(early > 100 && await blue() as number > 1.8 * early);
    await desktop.display.xdotool("mousemove", "421", "400", "click", "1");
    await eventually(desktop.witness.clicks, [{ button: "left", x: 421, y: 400 }]);
    await pass(dwell, 30);
    assert.equal(await blue(), undefined);
  });

  test("MouseTakeover yields to a real mouse but not to the model's own, and hands back", async () => {
    await using takeover = await desktop.bench(MouseTakeover, { handBackTime: 300 }, { realTime: false });
    await using mouse = await benchOn(desktop.display, Mouse);
    await pass(takeover, 30);
    mouse.feedRow({ mouseX: 50, mouseY: 50 });
    await eventually(desktop.display.pointer, { x: 50, y: 50 });
    await realMouse(53, 50);
    await pass(takeover, 60);
    takeover.feed("x", 1);
    await realMouse(200, 50);
    await pass(takeover, 240);
    await pass(takeover.feed("x", 2), 150);
    assert.deepEqual(takeover.feed("y", 3).take(), ["outX=1", "takenOver", "handedBack", "outY=3"]);
  });
});
