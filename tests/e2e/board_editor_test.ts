import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { readBoard } from "../../models/boards/board_file.ts";
import { boardFile } from "../fixtures/boards.ts";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>';
const MINE = "data/oska/keyboards/mine.xml";

test("The board editor", async (t) => {
  await using mesh = await startMesh();
  await using browser = await startBrowser();
  const gui = { x: 0, y: 0, width: 5000, height: 5000 };
  const properties = { board: "mine.xml", scanning: 0 };
  await mesh.deploy(sketch({ components: { Board: { type: "ablemesh.ScanningBoard", properties, gui } } }));
  const desktop = await browser.open(`${mesh.url}/are`);
  const page = await browser.open(`${mesh.url}/boards`);

  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const stored = (path = MINE) => readBoard(Deno.readFileSync(`${mesh.data}/${path}`));
  const pick = async (name, files) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(name).click()]);
    await chooser.setFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
  };

  await t.test("makes a keyboard with a picture, which a running model takes up in another browser", async () => {
    await desktop.getByText('"mine.xml" is missing').waitFor();
    await button("ablemesh/qwerty").waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
    await button("New keyboard").click();
    await button("Row 2, column 3").click();
    await field("Text").fill("Tür <auf>");
    await field("Actions").fill("@KNX:1/1/1,1.001,on\n");
    await pick("Upload: Picture", { "door #1.svg": SVG });
    await eventually(() => field("Picture").inputValue(), "data/pictures/door #1.svg");
    await field("File name").fill("mine");
    assert.deepEqual(await accessibilityViolations(page), []);
    await button("Save").click();

    const actions = await mesh.watch("Board", "action");
    await desktop.getByRole("button", { name: "Tür <auf>" }).click();
    await eventually(() => actions, ["@KNX:1/1/1,1.001,on"]);
    await until(() => desktop.locator(".board img").evaluate((image) => image.naturalWidth));
    await page.getByText(`Saved as ${MINE}`).waitFor();
  });

  await t.test("moves a cell by keyboard, undoes, and keeps unsaved work through a reload", async () => {
    await button("Move cell").press("Enter");
    await button("Tür <auf>").press("ArrowUp");
    await page.keyboard.press("Escape");
    await button("Remove row").press("Enter");
    await page.keyboard.press("Control+z");
    await page.reload();
    await page.getByText("unsaved changes from before").waitFor();
    await page.keyboard.press("Control+s");
    await page.getByText(`Saved as ${MINE}`).waitFor();
    assert.deepEqual([stored().rows, stored().cells[2].text], [3, "Tür <auf>"]);
  });

  await t.test("asks before it replaces someone else's change", async () => {
    await field("Text").fill("Mine");
    Deno.writeTextFileSync(`${mesh.data}/${MINE}`, boardFile("keyboard", [["Theirs"]]));
    await button("Save").click();
    await page.getByText("changed by someone else").waitFor();
    assert.equal(stored().cells[0].text, "Theirs");
    await button("Replace it").click();
    await eventually(() => stored().cells[0].text, "Mine");
    await page.getByText(`Saved as ${MINE}`).waitFor();
  });

  await t.test("stores uploaded boards and sounds, and names what it refuses", async () => {
    await button("All boards").click();
    await pick("Upload boards, pictures or sounds", {
      "cut.xml": "<keyboard><button>",
      "food.xml": boardFile("cell board", [["Soup"]]),
      "bell.wav": "RIFF",
    });
    await page.getByText(/"cut.xml" cannot be opened[^]*food.xml, data\/sounds\/bell.wav/).waitFor();
    await button("food").click();
    await field("Opens the board").fill("back");
    await button("Save").click();
    await eventually(() => stored("data/cellBoardKeyboards/food.xml").cells[0].opens, "back");
  });
  assert.deepEqual(browser.errors, []);
});
