import assert from "node:assert/strict";
import { test } from "node:test";
import { until } from "../../tests/fixtures/until.ts";
import { keepConnected } from "./reconnect.ts";

test("An outage is reported once, however many attempts fail, and again when its cause changes", async () => {
  const seen: string[] = [];
  const outcomes = ["absent", "absent", "absent", "busy", "busy"];
  let drop = (_: string) => {};
  const kept = keepConnected({
    connect(onDrop) {
      drop = onDrop;
      const failure = outcomes.shift();
      return failure ? Promise.reject(new Error(failure)) : Promise.resolve({ close: () => seen.push("closed") });
    },
    onUp: () => seen.push("up"),
    onDown: (reason) => seen.push(reason),
    firstWaitMs: 1,
    longestWaitMs: 2,
  });
  await until(() => kept.current);
  outcomes.push("absent", "absent");
  drop("absent");
  drop("an echo of the same fault");
  assert.equal(kept.current, undefined);
  await until(() => kept.current);
  await kept.close();
  assert.deepEqual(seen, ["absent", "busy", "up", "absent", "closed", "up", "closed"]);
});

test("A connection that opens after the end is closed and never announced", async () => {
  const seen: string[] = [];
  const opening = Promise.withResolvers<{ close(): unknown }>();
  const run = new AbortController();
  const kept = keepConnected({ connect: () => opening.promise, onUp: () => seen.push("up"), signal: run.signal });
  run.abort();
  opening.resolve({ close: () => seen.push("closed") });
  await kept.close();
  assert.deepEqual(seen, ["closed"]);
});
