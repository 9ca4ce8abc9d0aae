import assert from "node:assert/strict";
import { relative } from "node:path";
import { emptyModel } from "../../models/model.ts";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startFaceCamera } from "../fixtures/face_video.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { REFERENCE, referenceFiles, withReference } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";

const SMILEY = "tutorial/B_HeadMovement_MappedTo_SmileyImage.acs";
const PATHS = [
  ...[SMILEY, "demomenu.acs", "Ergotherapie/ergomenu.acs"].map((name) => `models/${name}`),
  ...["angry_1", "unhappy", "afraid", "happy_1"].map((name) => `data/pictures/symbols/${name}.png`),
];

if (!withReference.skip) {
  testInNamespace(import.meta, "Reference models run unchanged on the desktop page", async (t) => {
    const files = Object.fromEntries(PATHS.map((path) => [path, Deno.readFileSync(`${REFERENCE}/ARE/${path}`)]));
    const add = (from: string, paths: string[]) =>
      paths.map((path) => {
        files[relative(from, path)] = Deno.readFileSync(path);
        return relative(from, path);
      });
    const cellBoards = add(
      `${REFERENCE}/ARE`,
      referenceFiles("ARE", /\.xml$/i).filter((path) => Deno.readTextFileSync(path).includes("<keyboard")),
    );
    const keyboards = add(REFERENCE, referenceFiles("OSKA", /\.(xml|\d+)$/i)).filter((path) => /\.xml$/i.test(path));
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

    await t.test("all 66 cell boards and 50 keyboards are drawn, with the keyboards' pictures", async () => {
      assert.deepEqual([cellBoards.length, keyboards.length], [66, 50]);
      const gui = { x: 0, y: 0, width: 9000, height: 6000 };
      let pictures = 0;
      for (
        const [type, property, paths] of [
          ["asterics.CellBoard", "keyboardFile", cellBoards],
          ["OskaExternalScanning2D", "keyboardPath", keyboards],
        ]
      ) {
        await mesh.deploy({ ...emptyModel(type), components: [{ id: "Board", type, ports: [], properties: [], gui }] });
        for (const value of paths) {
          await mesh.api("properties/set", { component: "Board", property, value });
          const drawn = await page.waitForFunction((file) => {
            const board = document.querySelector(`.board[data-file="${file}" i]:has(button)`);
            const images = [...board?.querySelectorAll("img") ?? []].filter(({ src }) => /\.\d+$/.test(src));
            return board && images.every(({ complete }) => complete) && images.map(({ naturalWidth }) => naturalWidth);
          }, value);
          const widths = await drawn.jsonValue();
          assert.ok(widths.every(Boolean), `A picture of ${value} cannot be shown.`);
          pictures += widths.length;
        }
      }
      assert.ok(pictures > 0);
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
