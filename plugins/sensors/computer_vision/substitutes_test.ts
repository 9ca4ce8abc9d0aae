import assert from "node:assert/strict";
import { test } from "node:test";
import { faceBench } from "../../../tests/fixtures/face_bench.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import FacetrackerCLM from "./facetracker_clm.ts";
import HeadPositionHC from "./head_position_hc.ts";
import IntelRealSense from "./intel_real_sense.ts";
import Tobii4CHeadTracker from "./tobii_4c_head_tracker.ts";
import TrackIR from "./track_ir.ts";

test("FacetrackerCLM gives steps of position, pitch and yaw, but the roll and scale as they are", async () => {
  await using clm = await faceBench(FacetrackerCLM);
  await clm.move({ right: 30, down: -10 });
  assertNear(clm.sum("PosX"), 15, 0.5);
  assertNear(clm.sum("PosY"), -5, 0.5);
  assertNear(clm.last("Scale"), 1.8, 0.15);
  await clm.move({ turn: 1, tip: 0.7 });
  assert.ok(clm.sum("Yaw") > 5 && clm.sum("Pitch") > 5);
  assertNear(clm.last("Yaw"), 0, 0.5);
  await clm.move({ turn: 0, tip: 0, lean: 15 });
  assertNear(clm.last("Roll"), 15, 3);
  assert.deepEqual([clm.triggers(), clm.last("EyeLeft"), clm.last("EyeRight")], [[], -1, -1]);
});

test("FacetrackerCLM's brows and lips cross the thresholds of the original's models", async () => {
  await using clm = await faceBench(FacetrackerCLM, {}, { heads: [{ person: 2 }] });
  assert.ok(clm.last("BrowLift") < 750 && clm.last("LipDistance") < 180);
  await clm.move({ brows: 1, mouth: 1 }, { rest: 8 });
  assert.ok(clm.last("BrowLift") > 900 && clm.last("LipDistance") > 200, clm.take().slice(-4).join());
});

test("FacetrackerCLM raises one event for one lift of the brows", async () => {
  await using clm = await faceBench(FacetrackerCLM, {}, { heads: [{ person: 2 }] });
  await clm.move({ brows: 1 }, { rest: 12 });
  assert.deepEqual(clm.triggers(), ["EyebrowsRaised"]);
});

test("TrackIR counts to the left and down from its centre, once started", async () => {
  await using ir = await faceBench(TrackIR, { autostart: false });
  assert.deepEqual(ir.take(), []);
  await ir.fire("start").move({ right: 60, down: -30 });
  assertNear(ir.last("x"), -44.5 * 32.8, 150);
  assertNear(ir.last("y"), 22 * 32.8, 100);
  await ir.move({ turn: -1, tip: 1 });
  assert.ok(ir.last("yaw") > 900 && ir.last("pitch") > 700);
  ir.take();
  await ir.fire("center").hold(1);
  await ir.fire("stop").hold(1);
  assert.deepEqual(ir.take(), ["yaw=0", "pitch=0", "roll=0", "x=0", "y=0", "z=0"]);
});

test("Tobii4CHeadTracker gives millimetres and right-handed radians, and says who is there", async () => {
  await using tobii = await faceBench(Tobii4CHeadTracker);
  const [x, y, turn, tip] = ["headPosX", "headPosY", "headRotY", "headRotX"].map(tobii.last);
  await tobii.move({ right: 60, down: -30, lean: 0 });
  assertNear(tobii.last("headPosX") - x!, 44.5, 5);
  assertNear(tobii.last("headPosY") - y!, 22, 4);
  assertNear(tobii.last("headPosZ"), 410, 40);
  await tobii.move({ turn: -1, tip: -1 });
  assert.ok(tobii.last("headRotY") - turn! > 0.15 && tobii.last("headRotX") - tip! > 0.15);
  await tobii.show([]);
  assert.deepEqual(tobii.triggers(), ["userPresenceStatusPresent", "userPresenceStatusAway"]);
  tobii.take();
  await tobii.fire("deactivate").show([{}]);
  assert.deepEqual(tobii.fire("activate").take(), ["deviceOff", "deviceOn"]);
});

test("IntelRealSense frames the face, and raises the expressions that it can see", async () => {
  await using sense = await faceBench(IntelRealSense, {}, { heads: [{ person: 2, right: 100 }] });
  assertNear(sense.last("x") + sense.last("w") / 2, 220, 20);
  assertNear(sense.last("y") + sense.last("h") / 2, 250, 25);
  for (const head of [{ mouth: 1 }, { mouth: 0 }, { brows: 1 }, { brows: 0 }]) await sense.move(head);
  await sense.set("enableExpressions", false).move({ mouth: 1 });
  assert.deepEqual(sense.triggers().sort(), ["browRaiserLeft", "browRaiserRight", "mouthOpen"]);
});

test("HeadPositionHC has odd cells on the left, goes down with the head, and selects once", async () => {
  await using head = await faceBench(HeadPositionHC, {}, { heads: [{ turn: -0.3 }], frameMs: 200 });
  assert.deepEqual(head.take(), []);
  await head.move({ turn: 1.2 }, { frames: 3, rest: 12 });
  assert.deepEqual([new Set(head.outputs("CellNumber")), head.triggers()], [new Set([4]), ["Select"]]);
  await head.move({ tip: 1 }, { frames: 2, rest: 1 });
  assert.deepEqual([head.last("CellNumber"), head.shown().message, head.triggers()], [6, "Cell 6", ["Select"]]);

  await using left = await faceBench(HeadPositionHC, {}, { heads: [{ turn: 0.5 }], frameMs: 200 });
  await left.move({ turn: -1, tip: -1 }, { frames: 3 });
  assert.equal(left.last("CellNumber"), 1);
});
