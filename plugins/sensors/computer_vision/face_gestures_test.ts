import assert from "node:assert/strict";
import { test } from "node:test";
import { faceBench } from "../../../tests/fixtures/face_bench.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import FaceGestures from "./face_gestures.ts";

test("The mouth is a level and a switch with hysteresis, and does not move the pointer", async () => {
  await using face = await faceBench(FaceGestures, { onLevel: 0.9, offLevel: 0.2 });
  assert.deepEqual(face.triggers(), ["faceFound"]);
  face.take();
  for (const mouth of [1, 0.5, 1]) await face.move({ mouth });
  assert.deepEqual([face.triggers(), face.last("mouth")], [["mouthOpened"], 1]);
  await face.move({ mouth: 0 });
  assert.deepEqual(face.triggers(), ["mouthOpened", "mouthClosed"]);
  assertNear(face.last("mouth"), 0, 0.1);
  assertNear(Math.hypot(face.sum("moveX"), face.sum("moveY")), 0, 6);
});

test("A twitch shorter than holdTime is no gesture", async () => {
  await using face = await faceBench(FaceGestures, { holdTime: 300 });
  await face.show([{ mouth: 1 }], 3);
  assert.equal(face.last("mouth"), 1);
  await face.show([{}]);
  assert.deepEqual(face.triggers(), ["faceFound"]);
});

test("Raised brows count, and tipping the head does not raise them or open the mouth", async () => {
  await using face = await faceBench(FaceGestures, {}, { heads: [{ person: 1 }] });
  face.take();
  for (const brows of [1, 0]) await face.move({ brows });
  assertNear(Math.hypot(face.sum("moveX"), face.sum("moveY")), 0, 4);
  for (const tip of [1, -1, 0]) await face.move({ tip }, { frames: 10 });
  assert.deepEqual(face.triggers(), ["browsRaised", "browsLowered", "tippedDown", "tipEnded", "tippedUp", "tipEnded"]);
});

test("Turning and leaning go from 0 on the person's left to 1 on their right, counted from the rest", async () => {
  await using face = await faceBench(FaceGestures, { onLevel: 0.4, offLevel: 0.3 });
  face.take();
  await face.move({ turn: 1 });
  assert.ok(face.last("yaw") > 0.7);
  await face.move({ turn: -1 });
  assert.ok(face.last("yaw") < 0.2);
  await face.move({ turn: 0 });
  await face.move({ lean: 9 });
  assertNear(face.last("roll"), 0.75, 0.05);
  await face.fire("setRest").hold(1);
  assert.equal(face.last("roll"), 0.5);
  await face.move({ lean: 0 });
  assert.deepEqual(face.triggers(), [
    ...["turnedRight", "turnEnded", "turnedLeft", "turnEnded"],
    ...["leanedRight", "leanEnded", "leanedLeft"],
  ]);
});

test("The pointer's speed does not depend on the distance from the camera", async () => {
  for (const span of [80, 160]) {
    await using face = await faceBench(FaceGestures, {}, { heads: [{ span }] });
    await face.move({ right: span / 4 });
    assertNear(face.sum("moveX"), 375, 25);
  }
});

test("Losing the face ends its gestures, and coming back with an open mouth begins none", async () => {
  await using face = await faceBench(FaceGestures);
  await face.move({ mouth: 1 });
  await face.show([]);
  await face.show([{ mouth: 1 }], 12);
  assert.deepEqual(face.triggers(), ["faceFound", "mouthOpened", "mouthClosed", "faceLost", "faceFound"]);
});

test("Calibration lets a person who can barely open their mouth use it, and is kept for them alone", async () => {
  await using face = await faceBench(FaceGestures, { person: "Ana" }, { frameMs: 350 });
  const slightly = async (bench: typeof face) => {
    bench.take();
    for (const mouth of [0.4, 0]) await bench.move({ mouth }, { frames: 1, rest: 4 });
    return bench.triggers();
  };
  assert.deepEqual(await slightly(face), []);

  await face.fire("calibrate").hold(9);
  assert.equal(face.shown().message, "2 of 6: Open your mouth, and close it.");
  await slightly(face);
  assert.deepEqual([face.lost, face.take()], [true, []]);
  await face.hold(72);
  assert.deepEqual([face.lost, face.triggers()], [false, ["calibrated"]]);
  assert.match(face.logs.at(-1)!, /left as it was: turning left, .*, leaning right, the brows\.$/);

  await using later = await faceBench(FaceGestures, { person: "Ana" }, { memory: Object.fromEntries(face.memory) });
  assert.deepEqual(await slightly(later), ["mouthOpened", "mouthClosed"]);
  assert.deepEqual(await slightly(later.set("person", "Ben")), []);
});

test("A damaged calibration gives the usual ranges", async () => {
  await using face = await faceBench(FaceGestures, {}, { memory: { "ranges of ": '{"mouth":0}' } });
  await face.move({ mouth: 0.4 });
  assertNear(face.last("mouth"), 0.5, 0.15);
});
