import assert from "node:assert/strict";
import { test } from "node:test";
import { Turns } from "./turns.ts";

test("A task waits for the one before it, and runs even if that one fails", async () => {
  const turns = new Turns();
  const gate = Promise.withResolvers<void>();
  const order: string[] = [];
  const first = turns.take(() => gate.promise.finally(() => order.push("first")));
  const second = turns.take(() => order.push("second"));
  gate.reject(new Error("broken"));
  await assert.rejects(first, /broken/);
  await second;
  assert.deepEqual(order, ["first", "second"]);
});
