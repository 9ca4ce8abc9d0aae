import assert from "node:assert/strict";
import { test } from "node:test";
import { Attempts } from "./attempts.ts";

test("An address waits after five failures, until the first is five minutes old", () => {
  let now = 0;
  const attempts = new Attempts(() => now);
  for (; now < 50_000; now += 10_000) attempts.begin("10.0.0.2", `name ${now}`);
  assert.deepEqual([attempts.wait("10.0.0.2", "other"), attempts.wait("10.0.0.3", "other")], [250, 0]);
  now = 300_000;
  assert.equal(attempts.wait("10.0.0.2", "other"), 0);
});

test("A success does not count, and does not wipe out failures", () => {
  const attempts = new Attempts(() => 0);
  for (let n = 0; n < 4; n++) attempts.begin("a", "operator");
  for (let n = 0; n < 9; n++) attempts.begin("a", "user")();
  assert.equal(attempts.wait("a", "operator"), 0);
  attempts.begin("a", "operator");
  assert.equal(attempts.wait("a", "operator"), 300);
});

test("Many addresses gain little, at one account or at all", () => {
  const attempts = new Attempts(() => 0);
  for (let n = 0; n < 25; n++) attempts.begin(`address ${n}`, "operator");
  assert.deepEqual([attempts.wait("new", "operator"), attempts.wait("new", "user")], [300, 0]);
  for (let n = 25; n < 200; n++) attempts.begin(`address ${n}`, `name ${n}`);
  assert.equal(attempts.wait("new", "user"), 300);
});
