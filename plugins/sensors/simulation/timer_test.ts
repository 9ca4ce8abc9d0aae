import assert from "node:assert/strict";
import { test } from "node:test";
import { type Bench, bench } from "../../sdk/bench.ts";
import Timer from "./timer.ts";

const timer = (mode: number, more = {}) => bench(Timer, { mode, timePeriod: 300, resolution: 100, ...more });
const finishedAt = (running: Bench) => running.sent.flatMap((sent) => "trigger" in sent ? [sent.at] : []);

test("Timer runs once, n times or for ever, and holds no timer when it is done", () => {
  const [once, twice, endless] = [0, 1, 2].map((mode) => timer(mode, { repeatCounter: 2 }).fire("start").advance(1000));
  assert.deepEqual([once!, twice!, endless!].map(finishedAt), [[300], [300, 600], [300, 600, 900]]);
  assert.deepEqual(once!.outputs("time"), [100, 200]);
  assert.equal(twice!.timeline.pending, 0);
});

test("A start while it runs puts the end off, and a stop prevents it, as a dwell click needs", () => {
  const dwell = timer(0).fire("start").advance(200).fire("start").advance(1000).fire("start").advance(299).fire("stop");
  assert.deepEqual(finishedAt(dwell.advance(1000)), [500]);
});

test("A start right after the end is not lost, and the input replaces the period", () => {
  const looped = timer(0, { autostart: true }).advance(300).feed("period", 100, 0).fire("start").advance(1000);
  assert.deepEqual(finishedAt(looped), [300, 400]);
});

test("The modes that run on raise periodFinished once, not on every step", () => {
  const held = timer(3).fire("start").advance(600);
  assert.deepEqual([finishedAt(held), held.outputs("time").slice(-2)], [[300], [300, 300]]);
  const measured = timer(4, { waitPeriod: 50 }).fire("start").advance(1234);
  assert.equal(measured.timeline.pending, 0);
  assert.deepEqual(measured.fire("stop").take(), ["periodFinished", "time=1150"]);
});

test("After a pause a running Timer begins afresh, and an idle one stays idle", () => {
  assert.deepEqual(finishedAt(timer(0).fire("start").advance(250).pause().resume().advance(1000)), [550]);
  assert.deepEqual(timer(0).pause().resume().advance(1000).take(), []);
});
