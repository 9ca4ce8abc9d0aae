import assert from "node:assert/strict";
import { test } from "node:test";
import { inOrder } from "./in_order.ts";

test("Work runs at once unless earlier work is waiting, and a failure holds nothing up", async () => {
  const [turn, gate, done] = [inOrder(), Promise.withResolvers<void>(), [] as number[]];
  turn(() => void done.push(1));
  const failing = turn(() => gate.promise);
  const later = [turn(() => void done.push(2)), turn(() => void done.push(3))];
  assert.deepEqual(done, [1]);
  gate.reject(new Error("no file"));
  await assert.rejects(failing!, /no file/);
  await Promise.all(later);
  assert.deepEqual(done, [1, 2, 3]);
});
