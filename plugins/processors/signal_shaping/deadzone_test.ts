import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import Deadzone from "./deadzone.ts";

test("Deadzone passes positions inside its circle, and raises an event on each crossing", () => {
  const zone = bench(Deadzone, { radius: 5 }).feed("inX", 3).feed("inY", 4, 9).feed("radius", 20).feed("inY", 8);
  assert.deepEqual(zone.take(), ["outX=3", "outY=0", "enterZone", "exitZone", "outX=3", "outY=8", "enterZone"]);
});

test("In the mode deadzone a synchronized row is measured once, from the circle's edge", () => {
  const zone = bench(Deadzone, { radius: 5, mode: "deadzone" }).feedRow({ inX: 1, inY: 1 }).feedRow({
    inX: 6,
    inY: -8,
  });
  assert.deepEqual(zone.take(), ["outX=3", "outY=-4", "enterZone"]);
});

test("setCenter measures from the present position", () => {
  const zone = bench(Deadzone, { mode: "only outer values", radius: 5 }).feedRow({ inX: 100, inY: 50 });
  zone.fire("setCenter").feed("inX", 102, 110);
  assert.deepEqual([zone.outputs("outX"), zone.outputs("outY")], [[100, 10], [50, 0]]);
});
