import assert from "node:assert/strict";
import { test } from "node:test";
import { faceBench } from "../../../tests/fixtures/face_bench.ts";
import { facePicture, withNoise } from "../../../tests/fixtures/face_scene.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { frameFor } from "../../drivers/camera/streams.ts";
import { pictureFromJpeg } from "../../drivers/vision/picture.ts";
import trackers from "./facetracker_lk.ts";

const [FacetrackerLK, XFacetrackerLK] = [trackers[0]!, trackers[1]!];

test("FacetrackerLK counts twenty steps a pixel of its resolution, to the person's right and down", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  assert.deepEqual(tracker.take().slice(0, 4), ["noseX=0", "noseY=0", "chinX=0", "chinY=0"]);
  await tracker.move({ right: 30, down: 20 });
  for (const [port, steps] of Object.entries({ noseX: 300, noseY: 200, chinX: 300, chinY: 200 })) {
    assertNear(tracker.sum(port), steps, 10);
  }
  tracker.set("cameraResolution", 3).take();
  await tracker.move({ right: 0 });
  assertNear(tracker.sum("noseX"), -600, 20);
});

test("A movement of less than a step a picture is not lost", async () => {
  await using tracker = await faceBench(XFacetrackerLK, { cameraResolution: "160x120" });
  await tracker.move({ down: 4 }, { frames: 30 });
  assertNear(tracker.sum("noseY"), 20, 2);
});

test("A still face gives no step, in noise or as the light fades", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  const still = facePicture([{}]);
  for (let n = 0; n < 40; n++) {
    const data = still.data.map((value, at) => at < 640 * 480 ? value * (1 - n / 100) : value);
    await tracker.frame(withNoise({ ...still, data }, 3));
  }
  assert.ok(tracker.outputs("noseX").length > 40);
  assert.deepEqual(new Set([...tracker.outputs("noseX"), ...tracker.outputs("noseY")]), new Set([0]));
});

test("Opening the mouth moves the chin and not the nose", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  await tracker.move({ mouth: 1 });
  assert.ok(tracker.sum("chinY") > 200);
  // The fixture's jaw pulls the nose down by about 6 steps.
  assertNear(Math.hypot(tracker.sum("noseX"), tracker.sum("noseY")), 0, 2);
});

test("A finger that brushes past the nose does not drag the pointer", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  await tracker.hold(6);
  const still = facePicture([{}]);
  for (let left = 230; left < 400; left += 8) {
    const data = still.data.slice();
    for (let y = 215; y < 480; y++) data.fill(190, y * 640 + left, y * 640 + left + 25);
    await tracker.frame(withNoise({ ...still, data }, 3));
  }
  assertNear(Math.hypot(tracker.sum("noseX"), tracker.sum("noseY")), 0, 5);
});

test("Without the face it is lost and silent, and a return elsewhere gives no jump", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  assert.equal(tracker.lost, false);
  tracker.take();
  await tracker.show([], 1);
  assert.deepEqual([tracker.lost, tracker.take(), tracker.status.message], [true, [], "No face in the picture."]);
  await tracker.show([{ right: 150, down: 40 }], 8);
  assert.deepEqual([tracker.lost, tracker.status.level], [false, "ok"]);
  assertNear(Math.hypot(tracker.sum("noseX"), tracker.sum("noseY")), 0, 1);
});

test("A cut in the video, a pause and a stalled camera each give no jump", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  await tracker.show([{ right: 70 }], 8);
  tracker.pause().resume();
  await tracker.show([{ right: 40 }], 8);
  assert.equal(tracker.advance(450).lost, true);
  assert.equal(tracker.status.message, "Waiting for the camera.");
  await tracker.show([{ right: 10 }], 8);
  assert.equal(tracker.lost, false);
  assertNear(tracker.sum("noseX"), 0, 2);
});

test("A second face does not steal the pointer, even when larger, or left alone for a while", async () => {
  const person = { right: 130, span: 100 }, visitor = { person: 1, right: -170, span: 140 };
  await using tracker = await faceBench(FacetrackerLK, {}, { heads: [person], frameMs: 100 });
  await tracker.show([person, visitor]);
  await tracker.move({ down: 40 }, { head: 1 });
  await tracker.move({ right: 150 });
  assertNear(tracker.sum("noseX"), 200, 10);
  assertNear(tracker.sum("noseY"), 0, 5);

  tracker.take();
  await tracker.show([visitor], 20);
  assert.deepEqual([tracker.lost, tracker.take()], [true, []]);
  await tracker.show([person, visitor]);
  await tracker.move({ down: 20 });
  assertNear(tracker.sum("noseY"), 200, 10);

  await tracker.show([visitor], 108);
  assert.equal(tracker.lost, false, "After ten seconds alone, the other face is the person.");
});

for (const where of ["behind", "in front of"]) {
  test(`A face that passes ${where} the person does not take the pointer along`, async () => {
    await using tracker = await faceBench(FacetrackerLK);
    const scene = (right: number) => where === "behind" ? [{ person: 1, right }, {}] : [{}, { person: 1, right }];
    await tracker.show(scene(-230));
    for (let right = -230; right <= 230; right += 10) await tracker.show(scene(right), 1);
    await tracker.hold(6);
    assertNear(Math.hypot(tracker.sum("noseX"), tracker.sum("noseY")), 0, 20);
    tracker.take();
    await tracker.move({ down: 20 }, { head: where === "behind" ? 1 : 0 });
    assertNear(tracker.sum("noseY"), 200, 10);
  });
}

test("init hands the pointer to the largest face", async () => {
  await using tracker = await faceBench(FacetrackerLK, {}, { heads: [{ right: 130, span: 100 }] });
  await tracker.show([{ right: 130, span: 100 }, { person: 1, right: -170, span: 140 }]);
  await tracker.fire("init").hold(6);
  await tracker.move({ down: 20 }, { head: 1 });
  assertNear(tracker.sum("noseY"), 200, 10);
});

test("A frame that was held up is not used, and a damaged one is reported", async () => {
  await using tracker = await faceBench(FacetrackerLK);
  const late = await frameFor(tracker.request()!, facePicture([{ right: 20 }]), "bench");
  await tracker.advance(600).stream("frames", late).hold(2);
  assert.deepEqual(new Set(tracker.outputs("noseX")), new Set([0]));
  await tracker.frame(new TextEncoder().encode("<svg/>"));
  assert.deepEqual([tracker.lost, tracker.status.message], [
    true,
    "The camera's frames are damaged: it is not a JPEG picture.",
  ]);
});

test("The picture goes out only while a page looks, mirrored and with the nose marked", async () => {
  await using tracker = await faceBench(FacetrackerLK, {}, { heads: [{ right: 150 }] });
  const previews = () => tracker.streamed.filter(({ name }) => name === "preview");
  await tracker.hold(6);
  assert.equal(previews().length, 0);
  await tracker.stream("viewer", new Uint8Array(1)).hold(1);
  await tracker.until(() => previews().length);
  const { width, height, data } = await pictureFromJpeg(previews()[0]!.bytes);
  const redness = [...data.subarray(width * height * 1.25)];
  assertNear(redness.indexOf(Math.min(...redness)) % (width / 2) * 2, 160 + 75 + 7, 8);
  assert.equal(tracker.set("cameraDisplayUpdate", 0).shown().hidden, true);
});

test("An execution provider that cannot be used gives the CPU and a warning, with telemetry off", async () => {
  // This hides the GPU of a machine that has one.
  Deno.env.set("CUDA_VISIBLE_DEVICES", "-1");
  for (const visionProvider of ["cuda", "abacus"]) {
    await using tracker = await faceBench(FacetrackerLK, {}, { settings: { visionProvider } });
    assert.deepEqual([tracker.lost, tracker.status.level], [false, "warning"]);
    assert.match(tracker.status.message, new RegExp(`^Tracking on the CPU, as "${visionProvider}" cannot be used: .`));
    await tracker.move({ right: 30 });
    assertNear(tracker.sum("noseX"), 300, 10);
  }
  assert.equal(Deno.env.get("ORT_DISABLE_TELEMETRY"), "1");
});
