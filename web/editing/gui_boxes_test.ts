import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, PLUGINS } from "../../tests/fixtures/chain.ts";
import { changeWindow, guiElements, movedBox, resizedBox, setBox, withNewBox } from "./gui_boxes.ts";

const window = { x: 1000, y: 1000, width: 5000, height: 3000 };
const model = setBox(changeWindow(chain("A", "B"), { box: window }), "A", { x: 0, y: 0, width: 4000, height: 2000 });
const [, element] = guiElements(model, PLUGINS);

test("A box snaps to the grid, stays on the screen, and cannot vanish", () => {
  assert.deepEqual(movedBox(element, { x: 290, y: 99_999 }, 200), { x: 200, y: 7000, width: 4000, height: 2000 });
  assert.deepEqual(resizedBox(element, { x: 99_999, y: -5 }, 200), { x: 0, y: 0, width: 9000, height: 100 });
});

test("A new widget goes clear of the others, and the window grows round it", () => {
  const added = withNewBox(model, "B", { kind: "plot", size: { width: 3000, height: 2000 } });
  assert.deepEqual(added.components[1].gui, { x: 0, y: 2000, width: 3000, height: 2000 });
  assert.deepEqual(added.window.box, { ...window, height: 4000 });
});
