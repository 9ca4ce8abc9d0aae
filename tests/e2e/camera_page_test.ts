import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { startDisplay } from "../fixtures/display.ts";
import { exampleModel } from "../fixtures/examples.ts";
import { faceVideo } from "../fixtures/face_video.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

/** How many pixels of the page's picture have the green of the mark on the nose, and how many the colour of skin. */
const coloursOf = (page) =>
  page.locator(".camera canvas").evaluate((shown) => {
    const context = new OffscreenCanvas(320, 240).getContext("2d");
    context.drawImage(shown, 0, 0, 320, 240);
    const { data } = context.getImageData(0, 0, 320, 240), found = { mark: 0, skin: 0 };
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 1] - data[at] > 100) found.mark++;
      if (data[at] - data[at + 2] > 25) found.skin++;
    }
    return found;
  });

async function showsTrackedFace(page) {
  await page.getByRole("img", { name: "The camera's picture, with points on the face" }).waitFor();
  await until(async () => {
    const { mark, skin } = await coloursOf(page);
    return mark > 20 && mark < 100 && skin > 3000;
  });
}

test("Cameras and the desktop page", async (t) => {
  using folder = temporaryFolder();
  const video = await faceVideo(join(folder.path, "face.y4m"));
  await using display = await startDisplay();
  const cameras = { ABLEMESH_CAMERA: video, ABLEMESH_CAMERA2: "browser", ABLEMESH_CAMERA3: "no such webcam" };
  await using mesh = await startMesh({ env: { ...display.env, ...cameras } });
  await using chromium = await startBrowser({
    args: ["--use-fake-device-for-media-stream", `--use-file-for-fake-video-capture=${video}`],
  });
  const page = await chromium.open(`${mesh.url}/are`, { permissions: ["camera"] });
  const says = (text) => page.locator(".camera").getByText(text).waitFor();

  await t.test("a video file moves the pointer, and the page shows it with the tracked points", async () => {
    await mesh.deploy(exampleModel("head_mouse.acs"));
    await showsTrackedFace(page);
    assert.deepEqual(await page.locator(".camera canvas").evaluate(({ width, height }) => [width, height]), [320, 240]);
    await until(async () => (await display.pointer()).x < 600);
    assert.deepEqual(await accessibilityViolations(page), []);
  });

  await t.test("the browser's camera is tracked", async () => {
    await page.evaluate(() => {
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wish) => globalThis.media = await open(wish);
    });
    const gui = { x: 0, y: 0, width: 4000, height: 5000 };
    await mesh.deploy(sketch({
      components: { Face: { type: "XFacetrackerLK", properties: { cameraSelection: 1 }, gui } },
    }));
    const steps = await mesh.watch("Face", "noseX");
    await until(() => steps.some((step) => step > 20) && steps.some((step) => step < -20));
    await showsTrackedFace(page);
  });

  await t.test("stopping the model switches the browser's camera off", async () => {
    await mesh.command("stop");
    await page.waitForFunction(() => !globalThis.media.active);
  });

  await t.test("a browser that stalls in the background says so, and goes on in front", async () => {
    // Headless Chromium has no background. This does what Firefox and Safari do there.
    await page.evaluate(() => {
      const request = HTMLVideoElement.prototype.requestVideoFrameCallback;
      globalThis.MediaStreamTrackProcessor = undefined;
      HTMLVideoElement.prototype.requestVideoFrameCallback = function (callback) {
        if (!document.hidden) return request.call(this, callback);
        document.addEventListener("visibilitychange", () => request.call(this, callback), { once: true });
      };
    });
    const hide = (value) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);
    await mesh.command("start");
    await showsTrackedFace(page);
    await hide(true);
    await says("its page is in the background");
    await until(async () => /its page is in the background/.test((await mesh.statusOf("Face")).message));
    await hide(false);
    await showsTrackedFace(page);
  });

  await t.test("a page that may not use the camera says what to do", async () => {
    await page.close();
    const refused = await chromium.open(`${mesh.url}/are`, { permissions: [] });
    await refused.getByText("This page may not use the camera. Allow it, and reload.").waitFor();
    assert.deepEqual(chromium.errors, []);
  });

  await t.test("a model without its camera starts, and names the component, the cause and the remedy", async () => {
    await mesh.deploy(sketch({ components: { Face: { type: "FacetrackerLK", properties: { cameraSelection: 2 } } } }));
    const missing = /^There is no camera or video file "no such webcam" on host "home".* Plug it in/;
    await until(async () => missing.test((await mesh.statusOf("Face")).message));
  });
});
