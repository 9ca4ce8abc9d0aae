import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { until } from "../../../tests/fixtures/until.ts";
import { HostSettings } from "../../sdk/host_settings.ts";
import { openCapture } from "./capture.ts";
import { chooseCamera } from "./choice.ts";
import { devicesInListing, linuxDevices } from "./devices.ts";
import { pickDevice } from "./sources.ts";

test("Linux cameras are listed in order, without their metadata nodes", () => {
  const node = (n: number, index: number, name: string) => ({
    [`video${n}/index`]: `${index}\n`,
    [`video${n}/name`]: `${name}\n`,
  });
  using folder = temporaryFolder({ ...node(10, 0, "USB"), ...node(11, 1, "USB"), ...node(2, 0, "Built in") });
  assert.deepEqual(linuxDevices(folder.path), [
    { name: "Built in", input: "/dev/video2" },
    { name: "USB", input: "/dev/video10" },
  ]);
});

test("ffmpeg's listings for Windows and macOS give their cameras, and no microphones or screens", () => {
  const windows = '[dshow @ 01] "HD Webcam" (video)\r\n[dshow @ 01]   Alternative name "@device"\r\n' +
    '[dshow @ 01] "Microphone" (audio)\r\n';
  assert.deepEqual(devicesInListing(windows), [{ name: "HD Webcam", input: "video=HD Webcam" }]);
  const mac = ["AVFoundation video devices:", "[0] FaceTime HD", "[1] Capture screen 0", "AVFoundation audio devices:"]
    .concat("[0] Microphone").map((line) => `[AVFoundation indev @ 0x1] ${line}\n`).join("");
  assert.deepEqual(devicesInListing(mac), [{ name: "FaceTime HD", input: "0:none" }]);
});

test("A camera is found by number, path or name, and again by name when its number has changed", () => {
  const devices = [{ name: "Built in", input: "/dev/video0" }, { name: "Logi C270", input: "/dev/video4" }];
  for (const text of ["1", "/dev/video4", "c270", "video=Logi C270"]) {
    assert.equal(pickDevice(devices, text), devices[1]);
  }
  assert.equal(pickDevice(devices, "0", "Logi C270"), devices[1]);
  assert.equal(pickDevice(devices, "2"), undefined);
});

test("The host's settings come before the model's choice", () => {
  const host = (settings: Record<string, string>) => new HostSettings("pc", (name) => settings[name]);
  const both = host({ ABLEMESH_CAMERA: "front", ABLEMESH_CAMERA2: "side" });
  assert.deepEqual(["0", "1", "2", "http://localhost/"].map((text) => chooseCamera(both, text).text), [
    "front",
    "side",
    "front",
    "front",
  ]);
  for (const second of ["second camera", " 1.0"]) assert.equal(chooseCamera(both, second).text, "side");
  assert.deepEqual(chooseCamera(host({}), " "), { text: "0", byHost: false });
});

test("A device that repeats one frozen picture counts as stalled", async () => {
  let pictures = 0, reason = "";
  const frozen = { label: "Frozen", device: "Frozen", options: ["-re", "-f", "lavfi"], input: "color=s=64x48:r=10" };
  const capture = openCapture(frozen, { onPicture: () => pictures++, onEnd: (why) => reason = why });
  await until(() => reason);
  await capture.close();
  assert.equal(pictures, 1);
  assert.match(reason, /^The camera "Frozen" has stalled/);
});

test("Messages can name the camera, and never a secret in its address", () => {
  const host = new HostSettings("pc", (name) => ({ ABLEMESH_SECRET_KEY: "s3cret" })[name]);
  assert.equal(host.mask(chooseCamera(host, "browser").text), "browser");
  const { text } = chooseCamera(host, "http://localhost/${secret:key}");
  assert.deepEqual([text, host.mask("/s3cret")], ["http://localhost/s3cret", "/***"]);
});
