import assert from "node:assert/strict";
import { test } from "node:test";
import { endsWithin, wait } from "./wait.ts";

const AN_HOUR = 3_600_000;

test("A wait ends when its signal aborts, before or during it", async () => {
  const ending = new AbortController();
  const during = wait(AN_HOUR, ending.signal);
  ending.abort();
  assert.equal(await endsWithin(Promise.all([during, wait(AN_HOUR, ending.signal)]), 10_000), true);
});

test("Work that goes on is not waited for, and a failure is passed on", async () => {
  assert.equal(await endsWithin(new Promise(() => {}), 1), false);
  await assert.rejects(endsWithin(Promise.reject(new Error("broken")), AN_HOUR), /broken/);
});
