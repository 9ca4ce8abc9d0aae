import assert from "node:assert/strict";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startFaceCamera } from "../fixtures/face_video.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { REFERENCE, withReference } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";

const SMILEY = "tutorial/B_HeadMovement_MappedTo_SmileyImage.acs";
const PATHS = [
  ...[SMILEY, "demomenu.acs", "Ergotherapie/ergomenu.acs"].map((name) => `models/${name}`),
  ...["angry_1", "unhappy", "afraid", "happy_1"].map((name) => `data/pictures/symbols/${name}.png`),
];

if (!withReference.skip) {
  testInNamespace(import.meta, "Reference models run unchanged on the desktop page", async (t) => {
    const files = Object.fromEntries(PATHS.map((path) => [path, Deno.readFileSync(`${REFERENCE}/ARE/${path}`)]));
    await using camera = await startFaceCamera({ heads: [{ down: -70 }], fps: 15 });
    await using mesh = await startMesh({ files, env: { ABLEMESH_CAMERA: camera.url } });
    await using browser = await startBrowser();
    const page = await browser.open(`${mesh.url}/are`);
    const title = () => page.getByRole("heading", { level: 1 }).textContent();

    await t.test("a menu switches to another, and that one back", async () => {
      await page.getByRole("button", { name: "Choose a model" }).click();
      await page.getByRole("button", { name: "demomenu" }).waitFor();
      assert.deepEqual(await accessibilityViolations(page), []);
      await page.getByRole("button", { name: "demomenu" }).click();
      await page.getByRole("button", { name: "Ergotherapie", exact: true }).click();
      await eventually(title, "ergomenu");
      await page.getByRole("button", { name: "Hauptmenu" }).click();
      await eventually(title, "demomenu");
    });

    await t.test("the smiley follows the head", async () => {
      await mesh.api("slots/activate", { file: SMILEY });
      const steps = await mesh.watch("XFacetrackerLK.1", "noseY");
      const smiley = () => page.locator(".image-box img").evaluate((image) => image.naturalWidth && image.alt);
      await until(() => steps.length > 3, { timeoutMs: 90_000 });
      for (const [from, to, picture] of [[-70, 70, "happy_1"], [70, -70, "angry_1"]]) {
        // The model adds up movements. As with a mouse, the face is lifted away for the way back.
        await until(async () => {
          await camera.move({ down: to }, 14);
          if (await smiley() === picture) return true;
          await camera.show();
          await camera.show({ down: from });
          const seen = steps.length;
          await until(() => steps.length > seen + 3);
        }, { timeoutMs: 120_000 });
      }
      assert.deepEqual(await accessibilityViolations(page), []);
    });
    assert.deepEqual(browser.errors, []);
  });
}
