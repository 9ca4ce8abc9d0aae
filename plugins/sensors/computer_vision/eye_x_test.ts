import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { benchOn, sharedDesktop, tick } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { physicalInput } from "../../../tests/fixtures/physical_input.ts";
import Mouse from "../../actuators/input_device_emulation/mouse.ts";
import type { Bench } from "../../sdk/bench.ts";
import type { AnyPlugin } from "../../sdk/mod.ts";
import EyeX from "./eye_x.ts";
import Eyetracker from "./eyetracker.ts";

const F9 = 67;

describe("Gaze from the pointer", () => {
  const desktop = sharedDesktop();
  const pass = (eye: Bench, ms: number) => tick(desktop.display, eye, ms, ms > 500 ? 96 : 16);
  const gazeOf = (eye: Bench) => Object.keys(eye.plugin.outputs).slice(0, 2).map((id) => eye.outputs(id).at(-1));

  async function start(plugin: AnyPlugin, properties = {}, gazeStillMs = "0") {
    await desktop.display.xdotool("mousemove", "1", "1");
    const options = { realTime: false, settings: { gazeBlinkKey: "F9", gazeStillMs } };
    const eye = await benchOn(desktop.display, plugin, { averaging: 1, ...properties }, options);
    await pass(eye, 32);
    return eye;
  }

  async function look(eye: Bench, x: number, y: number, ms = 32) {
    await desktop.display.xdotool("mousemove", `${x}`, `${y}`);
    await pass(eye, ms);
    return gazeOf(eye);
  }

  test("A pointer that nobody moves is no gaze, and one that rests with a tremor is one fixation", async () => {
    await using eye = await start(EyeX);
    await pass(eye, 1000);
    assert.deepEqual(eye.take(), []);
    assert.match(eye.status.message, /Nothing has moved the pointer yet/);
    for (const x of [400, 415, 390]) assert.deepEqual(await look(eye, x, 300, 208), [x, 300]);
    assert.deepEqual([eye.triggers(), eye.status.level], [[], "ok"]);
    await look(eye, 405, 300, 1500);
    await look(eye, 700, 300);
    assert.deepEqual(eye.triggers(), ["fixation", "fixationEnd"]);
    eye.fire("deactivate").take();
    await look(eye, 100, 100);
    await pass(eye.fire("activate"), 1000);
    assert.deepEqual(eye.take(), []);
  });

  test("A pointer that freezes is a lost gaze and no fixation, and the eyes then need their full time", async () => {
    await using eye = await start(EyeX, { fixationTime: 300 }, "");
    await using tracker = await start(Eyetracker, {}, "");
    await look(eye, 400, 300, 1000);
    await pass(tracker, 1000);
    assert.deepEqual([eye.triggers(), eye.lost, tracker.lost], [[], true, true]);
    assert.match(eye.status.message, /lost the eyes/);
    for (const x of [401, 400]) await look(eye, x, 300, 112);
    await pass(tracker, 32);
    assert.deepEqual([eye.triggers(), eye.lost, eye.status.level], [[], false, "ok"]);
    for (const x of [402, 401]) await look(eye, x, 300, 112);
    await pass(tracker, 32);
    assert.deepEqual([eye.triggers(), tracker.lost], [["fixation"], false]);
  });

  test("A model that steers the pointer by the gaze does not chase its own offset", async () => {
    await using eye = await start(EyeX);
    await using mouse = await benchOn(desktop.display, Mouse);
    assert.deepEqual(await look(eye.feed("xOffset", 20, 10), 400, 300), [430, 300]);
    mouse.feedRow({ mouseX: 430, mouseY: 300 });
    await eventually(() => desktop.display.pointer(), { x: 430, y: 300 });
    await pass(eye, 64);
    assert.deepEqual(gazeOf(eye), [430, 300]);
  });

  test("In the combined mode a second device fine-tunes, until the eyes go far away", async () => {
    await using eye = await start(EyeX, { offsetCorrectionMode: "combined offset correction" });
    await look(eye, 400, 300);
    await pass(eye.feed("yOffset", -5), 32);
    assert.deepEqual(await look(eye, 450, 300, 208), [400, 295]);
    assert.deepEqual(await look(eye, 900, 300, 208), [900, 300]);
    eye.fire("switchToSendCoordinatesEvent").take();
    assert.deepEqual(await look(eye, 50, 60), [undefined, undefined]);
    assert.deepEqual(gazeOf(eye.fire("sendCoordinatesEvent")), [50, 60]);
  });

  test("A correction spot is nudged by the eyes and kept", async () => {
    await using eye = await start(EyeX, { offsetCorrectionMode: "correction spots" });
    await look(eye.fire("offsetCorrection"), 400, 300, 1200);
    await look(eye, 600, 300, 160);
    assert.deepEqual(await look(eye.fire("offsetCorrection"), 400, 300), [380, 300]);
  });

  test("The blink key stands in for closed eyes", async () => {
    using keyboard = await physicalInput(desktop.display);
    await using eye = await start(EyeX);
    await using tracker = await start(Eyetracker, { minBlinkDuration: 50, maxBlinkDuration: 200 });
    await look(eye, 400, 300);
    for (const ms of [96, 400, 2400]) {
      eye.sent.length = 0;
      await keyboard.key(F9, true);
      await eye.until(() => eye.outputs("closeTime").length > 0);
      await pass(eye, ms);
      await pass(tracker, ms);
      assert.equal(eye.lost, ms > 2000);
      await keyboard.key(F9, false);
      await eye.until(() => eye.outputs("gazeX").length > 0);
      assert.deepEqual(
        eye.triggers().filter((name) => /blink/.test(name)),
        { 96: ["blink"], 400: ["longblink"] }[ms] ?? [],
      );
    }
    assert.deepEqual(tracker.triggers(), ["blinkDetected", "longBlinkDetected"]);
  });

  test("Eyetracker averages, keeps within its limits, and corrects an offset", async () => {
    await using eye = await start(Eyetracker, { averaging: 4, xMax: 1000 });
    assert.deepEqual(await look(eye, 1200, 300, 64), [1000, 300]);
    assert.deepEqual(await look(eye, 400, 500), [800, 400]);
    await pass(eye, 32);
    assert.deepEqual(await look(eye.fire("offsetCorrection"), 430, 510, 2200), [400, 500]);
    assert.deepEqual(await look(eye, 630, 610, 64), [600, 600]);
  });
});
