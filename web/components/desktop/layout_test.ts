import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { asDesigned, fillStage } from "./layout.ts";

const STAGE = { width: 1000, height: 800 };
const box = (x, y, width, height) => ({ x, y, width, height });
const rounded = (boxes) => boxes.map(({ x, y, width, height }) => [x, y, width, height].map(Math.round));

test("A small window in a corner fills the stage, unless it is to be as designed", () => {
  const boxes = [box(8000, 8000, 1000, 500), box(8200, 8500, 400, 1500)];
  assert.deepEqual(rounded(fillStage(boxes, STAGE)), [[0, 0, 1000, 200], [0, 200, 1000, 600]]);
  assert.deepEqual(rounded(asDesigned(boxes, STAGE))[0], [800, 640, 100, 40]);
});

test("A camera picture that lay over the buttons goes beside them", () => {
  const boxes = [box(0, 0, 3000, 3000), box(1500, 0, 1000, 3000)];
  assert.deepEqual(rounded(fillStage(boxes, STAGE)), [[0, 0, 750, 800], [750, 0, 250, 800]]);
});

test("A short box grows into the room below it, and a thin strip becomes high enough to use", () => {
  const beside = [box(0, 0, 3000, 3000), box(3000, 0, 1000, 500)];
  assert.deepEqual(rounded(fillStage(beside, STAGE))[1], [750, 0, 250, 800]);
  const [strip, rest] = fillStage([box(0, 0, 9000, 200), box(0, 200, 9000, 7800)], STAGE);
  assert.deepEqual([strip.height, rest.height].map(Math.round), [68, 732]);
});

test("Whatever the boxes, each is on the stage, has a size, and covers no other", () => {
  const [at, length] = [fc.integer({ min: -2000, max: 12_000 }), fc.integer({ min: -10, max: 10_000 })];
  const boxes = fc.array(fc.record({ x: at, y: at, width: length, height: length }), { maxLength: 12 });
  const shared = (a, b, from, size) => Math.min(a[from] + a[size], b[from] + b[size]) - Math.max(a[from], b[from]);
  const stage = { x: 0, y: 0, ...STAGE };
  fc.assert(
    fc.property(boxes, (boxes) =>
      fillStage(boxes, STAGE).every((a, index, all) =>
        a.width > 0 && a.height > 0 &&
        shared(a, stage, "x", "width") > a.width - 0.01 && shared(a, stage, "y", "height") > a.height - 0.01 &&
        all.slice(0, index).every((b) => Math.min(shared(a, b, "x", "width"), shared(a, b, "y", "height")) < 0.01)
      )),
    { seed: 1, numRuns: 500 },
  );
});
