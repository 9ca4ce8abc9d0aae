import assert from "node:assert/strict";
import { test } from "node:test";
import { SenderClock } from "./sender_clock.ts";

/** A sender whose clock is far ahead, heard each second for ten seconds. */
function heard() {
  const clock = new SenderClock();
  for (let now = 0; now <= 10_000; now += 1000) assert.equal(clock.lateness(500_000 + now, now), 0);
  return clock;
}

test("Messages that an outage held up are as late as they waited", () => {
  const clock = heard();
  assert.deepEqual([511_000, 525_000, 540_000].map((sentAt) => clock.lateness(sentAt, 40_000)), [29_000, 15_000, 0]);
});

test("A sender that was suspended is on time again within four seconds", () => {
  const clock = heard();
  const lateness = [0, 1000, 2000, 3000].map((ms) => clock.lateness(511_000 + ms, 70_000 + ms));
  assert.deepEqual(lateness, [59_000, 59_000, 0, 0]);
});
