import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { facePicture } from "../../../tests/fixtures/face_scene.ts";
import { faceVideo, startFaceCamera } from "../../../tests/fixtures/face_video.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { pictureOfFrame, requestOf } from "../../drivers/camera/streams.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import Camera from "./camera.ts";

const open = (camera?: string, properties = {}) =>
  bench(Camera, properties, { realTime: true, settings: camera ? { camera } : {} });
const frames = (camera: Bench) => camera.streamed.filter(({ name }) => name === "frames").map(({ bytes }) => bytes);
const says = (camera: Bench, message: RegExp) => camera.until(() => message.test(camera.status.message));

async function nextFrame(camera: Bench, host = "bench") {
  const before = frames(camera).length;
  await camera.stream("wanted", requestOf(7, host)).until(() => frames(camera).length > before);
  return frames(camera).at(-1)!;
}

test("A video file is looped, a frame for each request: raw on one host, and packed for another", async () => {
  using folder = temporaryFolder();
  const heads = (seconds: number) => seconds < 0.25 ? [{}] : [];
  const video = await faceVideo(join(folder.path, "-a: b.y4m"), { seconds: 0.5, fps: 8, noise: 0, heads });
  await using camera = open(video);
  const face = facePicture([{}]).data, middle = 240 * 640 + 320;
  let asked = 0;
  for (const light of [128, face[middle], 128, face[middle]]) {
    await camera.until(async () => (asked++, await pictureOfFrame(await nextFrame(camera))).data[middle] === light);
  }
  assert.equal(frames(camera).length, asked);

  const packed = await nextFrame(camera, "gpu-box"), picture = await pictureOfFrame(packed);
  assert.ok(packed[0] === 7 && packed.length < 40_000);
  assert.deepEqual([picture.width, picture.height], [640, 480]);
  assertNear(picture.data[0]!, 128, 1);
});

test("A large video, and a photo of odd size, are fitted into 640 by 480", async () => {
  using folder = temporaryFolder();
  for (const [name, size, expected] of [["wide.mp4", "1280x720", [640, 360]], ["odd.png", "333x777", [206, 480]]]) {
    const path = join(folder.path, name as string);
    const count = name === "odd.png" ? "1" : "3";
    await runProgram("ffmpeg", [
      "-f",
      "lavfi",
      "-i",
      `testsrc=s=${size}`,
      "-frames:v",
      count,
      "-pix_fmt",
      "yuv420p",
      path,
    ]);
    await using camera = open(path);
    const { width, height } = await pictureOfFrame(await nextFrame(camera));
    assert.deepEqual([width, height], expected);
  }
});

test("A stream that stalls or is unplugged is reported and reopened, without its password", async () => {
  await using webcam = await startFaceCamera();
  await using camera = open(undefined, { cameraSelection: `${webcam.url.replace("//", "//ana:s3cret@")}?key=s3cret` });
  await nextFrame(camera);
  webcam.stalled = true;
  await says(camera, /^The camera "http:\/\/127.0.0.1:\d+\/video" has stalled/);
  await camera.until(() => webcam.opened >= 2);
  webcam.stalled = false;
  await camera.until(() => camera.status.level === "ok");
  webcam.unplug();
  await says(camera, /cannot be opened \(Server returned 5XX Server Error reply\)/);
  assert.doesNotMatch(camera.status.message, /s3cret/);
  webcam.unplugged = false;
  await nextFrame(camera);
  assert.equal(camera.status.level, "ok");
});

test("Two trackers share one capture, which is closed while neither runs", async () => {
  await using webcam = await startFaceCamera();
  await using first = open(webcam.url, { cameraSelection: "1" });
  await using second = open(webcam.url);
  await Promise.all([nextFrame(first), nextFrame(second)]);
  assert.equal(webcam.viewers(), 1);
  await first.stop();
  await nextFrame(second);
  await second.pause().until(() => webcam.viewers() === 0);
  await nextFrame(second.resume());
});

test("A missing camera, a file that is no video, and a model that names a file are each explained", async () => {
  using folder = temporaryFolder({ "notes.txt": "not a video" });
  const file = join(folder.path, "notes.txt");
  await using missing = open("no such webcam");
  await says(
    missing,
    /^There is no camera or video file "no such webcam" on host "bench"\..* Plug it in, or .*--camera/,
  );
  await using broken = open(file);
  await says(broken, /cannot be opened \(.+\).*Check that the file is a video/);
  await using prying = open(undefined, { cameraSelection: file });
  await says(prying, /^There is no camera "/);
});

test("One browser at a time is the camera, and a stall in a background tab is named", async () => {
  await using camera = bench(Camera, { frameRate: 10 }, { settings: { camera: "browser" } });
  const from = (page: number, hidden: number, ...jpeg: number[]) =>
    camera.stream("browser", Uint8Array.of(page, 0, 0, 0, hidden, ...jpeg));
  await says(camera, /^No browser sends its camera/);
  from(1, 0, 11).advance(100);
  from(1, 0, 12).advance(20);
  from(1, 0, 13);
  from(2, 0, 21);
  assert.equal((await nextFrame(camera)).at(-1), 12, "The latest wins, within the frame rate and from the first page.");
  assert.match(from(1, 1).advance(1300).status.message, /its page is in the background/);
  assert.equal(from(2, 0, 22).status.level, "ok");
  assert.equal((await nextFrame(camera)).at(-1), 22);
});
