import assert from "node:assert/strict";
import { test } from "node:test";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { sine } from "../fixtures/signals.ts";
import { until } from "../fixtures/until.ts";

const movement = sine(1, { rate: 50, length: 100, amplitude: 80 });
const stimulator = (onBitmapFile: string, xPosition: number) => ({
  type: "SSVEPStimulator",
  properties: { onBitmapFile, xPosition, yPosition: 120, frequency: 6, msec: 600_000 },
});

test("Flicker, Pong and an exercise on the desktop page", async (t) => {
  await using mesh = await startMesh({ files: { "data/actuator.motionanalysis/Example.csv": movement.join("\n") } });
  await using browser = await startBrowser();
  await mesh.deploy(sketch({
    components: {
      Left: stimulator("arrow_left", 60),
      Right: stimulator("arrow_right", 900),
      Pong: { type: "PongGame", properties: { resetWaitTime: 0 }, gui: { x: 0, y: 0, width: 3000, height: 3000 } },
      Arm: { type: "MotionAnalysis", gui: { x: 3000, y: 0, width: 3000, height: 3000 } },
    },
  }));
  const page = await browser.open(`${mesh.url}/are`);
  const button = (name: string) => page.getByRole("button", { name });
  const flickering = () => page.getByRole("img", { name: "Flicker at 6 Hz" }).count();
  const startBoth = () => Promise.all(["Left", "Right"].map((id) => mesh.fire(id, "startStim")));

  await t.test("one warning stands for all stimulators, and axe finds nothing", async () => {
    await startBoth();
    await Promise.all([button("Allow flicker").waitFor(), button("Play").waitFor()]);
    assert.deepEqual([await page.getByText("epileptic seizure").count(), await flickering()], [1, 0]);
    assert.deepEqual(await accessibilityViolations(page), []);
  });

  await t.test("the ball flies, and the exercise is drawn over its recording", async () => {
    await button("Play").click();
    await until(async () => Number(await page.locator(".pong circle").getAttribute("cx")) !== 475);
    await mesh.fire("Arm", "Load");
    await page.getByText("Ready", { exact: true }).waitFor();
    await mesh.fire("Arm", "Start");
    await mesh.feed("Arm", "channel1", movement.map((value) => 0.9 * value));
    await page.getByText("100 % matched").waitFor();
  });

  await t.test("once allowed they flicker, until Escape takes that back", async () => {
    await button("Allow flicker").click();
    await until(async () => (await startBoth(), await flickering() === 2));
    for (const lit of [2, 0, 2]) await eventually(() => page.locator(".lit").count(), lit);
    await page.keyboard.press("Escape");
    await eventually(flickering, 0);
    await eventually(async () => (await mesh.statusOf("Right"))?.level, "warning");
    assert.deepEqual(browser.errors, []);
  });
});
