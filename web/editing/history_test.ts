import assert from "node:assert/strict";
import { test } from "node:test";
import { record, redo, rewrite, startHistory, undo } from "./history.ts";

test("Undo and redo walk the steps, and a new step ends what could be redone", () => {
  const history = record(record(startHistory(1), 2), 3);
  assert.equal(undo(undo(undo(history))).present, 1);
  assert.equal(redo(undo(undo(history))).present, 2);
  assert.equal(redo(record(undo(history), 4)).present, 4);
});

test("A run of changes is one step, until it is undone", () => {
  const history = record(record(startHistory(1), 2, "move"), 3, "move");
  assert.deepEqual(history.past, [1]);
  assert.deepEqual(record(redo(undo(history)), 4, "move").past, [1, 3]);
});

test("Someone else's change is in every step", () => {
  const history = undo(record(record(startHistory(1), 2), 3));
  assert.deepEqual(rewrite(history, (step) => step * 10), { past: [10], present: 20, future: [30] });
});
