import assert from "node:assert/strict";
import { test } from "node:test";
import { freePlace, nearestToward } from "./geometry.ts";

const box = (x: number, y: number, width = 100, height = 100) => ({ x, y, width, height });

test("An arrow key follows its row before it strays, and stops at the end", () => {
  const boxes = [box(0, 0), box(150, 200), box(400, 0)];
  assert.equal(nearestToward(boxes[0], { x: 1, y: 0 }, boxes), boxes[2]);
  assert.equal(nearestToward(boxes[0], { x: -1, y: 0 }, boxes), undefined);
});

test("A free place is beside the others, or else below them, however tall they are", () => {
  assert.deepEqual(freePlace(box(0, 0), box(0, 0, 300), [box(0, 0)], 10), { x: 110, y: 0 });
  assert.deepEqual(freePlace(box(0, 0), box(0, 0, 300), [box(0, 0, 300, 1e12)], 10), { x: 0, y: 1e12 + 10 });
});
