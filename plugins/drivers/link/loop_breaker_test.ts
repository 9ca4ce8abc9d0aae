import assert from "node:assert/strict";
import { test } from "node:test";
import { VirtualTimeline } from "../../sdk/timeline.ts";
import { LoopBreaker } from "./loop_breaker.ts";

/** A lamp that reports each write on each of some addresses, and a model that reacts to what it hears. */
function house(reports: string[], reactsTo: string[], delayMs = 40) {
  const time = new VirtualTimeline();
  const breaker = new LoopBreaker(() => false, time);
  const seen = { sent: 0, refused: 0, heard: [] as string[] };
  const hear = (source: string) =>
    breaker.receive(source, () => {
      seen.heard.push(source);
      if (reactsTo.includes(source)) time.after(2, write);
    });
  function write() {
    if (!breaker.allows("lamp")) return seen.refused++;
    seen.sent++;
    for (const source of reports) time.after(delayMs, () => hear(source));
  }
  const repeat = (count: number, ms: number, run: () => unknown) => {
    for (let index = 0; index < count; index++) time.after(index * ms, run);
  };
  const settle = () => {
    const end = time.now() + 60_000;
    while (seen.sent < 5000 && time.step(end));
  };
  return { seen, hear, write, repeat, settle };
}

test("A loop is cut after a few writes, also when it doubles or the bus is busy, and the address works again", () => {
  for (const [reports, delayMs] of [[["a"], 1], [["a"], 400], [["a", "b"], 40]] as const) {
    const { seen, hear, write, repeat, settle } = house([...reports], [...reports], delayMs);
    repeat(100, 170, () => hear("weather"));
    write();
    settle();
    assert.ok(seen.refused > 0 && seen.sent < 80, JSON.stringify([reports, seen.sent]));
    const before = seen.sent;
    write();
    assert.equal(seen.sent, before + 1);
  }
});

test("A slider whose lamp reports, and a sensor that is passed on, lose nothing, whenever they stop", () => {
  for (const ms of [5, 50, 200, 330, 480, 700]) {
    for (let count = 1; count < 40; count++) {
      const slider = house(["status"], []);
      slider.repeat(count, ms, slider.write);
      slider.settle();
      assert.deepEqual([slider.seen.sent, slider.seen.heard.length], [count, count], `slider ${count} x ${ms}`);
      const knob = house(["status"], ["knob"]);
      knob.repeat(count, ms, () => knob.hear("knob"));
      knob.settle();
      assert.equal(knob.seen.sent, count, `knob ${count} x ${ms}`);
    }
  }
});
