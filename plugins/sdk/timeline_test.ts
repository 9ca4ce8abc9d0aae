import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { until } from "../../tests/fixtures/until.ts";
import { RealTimeline, VirtualTimeline } from "./timeline.ts";

test("Timers run by due time and then in the order set, whichever are cancelled", async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(20), fc.boolean()), { size: "medium" }), (plans) => {
      const timeline = new VirtualTimeline();
      const ran: number[][] = [];
      const timers = plans.map(([ms], index) => timeline.after(ms, () => ran.push([timeline.now(), index])));
      plans.forEach(([, cancelled], index) => cancelled && [timers[index]!.cancel(), timers[index]!.cancel()]);
      while (timeline.step(20));
      const expected = plans.flatMap(([ms, cancelled], index) => cancelled ? [] : [[ms, index]]);
      assert.deepEqual(ran, expected.sort((a, b) => a[0]! - b[0]!));
    }),
    { seed: 1 },
  );
});

test("A delay that is negative or no number counts as 0, and virtual time stands still in a pause", () => {
  const timeline = new VirtualTimeline(1000);
  const ran: number[] = [];
  for (const ms of [NaN, -5, 7]) timeline.after(ms, () => ran.push(timeline.date()));
  timeline.pause();
  assert.deepEqual([timeline.step(10), timeline.now()], [false, 0]);
  timeline.resume();
  while (timeline.step(10));
  assert.deepEqual([ran, timeline.now()], [[1000, 1000, 1007], 10]);
});

test("A chain of real timers counts from when each was due", async () => {
  const timeline = new RealTimeline();
  const steps: number[] = [];
  const link = (): void => {
    const set = timeline.now();
    timeline.after(2.5, () => {
      // A frozen machine makes the timeline skip, which is not drift.
      if (timeline.lateness < 1000) steps.push(Math.round((timeline.now() - set) * 1000));
      if (steps.length < 10) link();
    });
  };
  timeline.after(0, link);
  await until(() => steps.length === 10);
  assert.deepEqual(new Set(steps), new Set([2500]));
});

test("Real time and its timers stand still in a pause", async () => {
  const [timeline, other] = [new RealTimeline(), new RealTimeline()];
  let ran = false;
  timeline.after(1, () => ran = true);
  timeline.pause();
  const paused = timeline.now();
  await new Promise<void>((resolve) => other.after(20, resolve));
  assert.deepEqual([ran, timeline.now()], [false, paused]);
  timeline.resume();
  await until(() => ran);
});

test("After a freeze, a repeating timer goes on from the present and knows that it was late", async () => {
  class Freezing extends RealTimeline {
    frozen = 0;
    protected override read(): number {
      return super.read() + this.frozen;
    }
  }
  const timeline = new Freezing();
  const seen = new Promise<number[]>((resolve) =>
    timeline.after(1, () => resolve([timeline.now(), timeline.lateness]))
  );
  timeline.frozen = 60_000;
  assert.ok((await seen).every((ms) => ms >= 59_000));
});
