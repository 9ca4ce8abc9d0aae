import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import AutostartEvent from "./autostart_event.ts";
import EventGenerator from "./event_generator.ts";

test("AutostartEvent fires once after the start, and once after each resume", () => {
  const autostart = bench(AutostartEvent, { Delay: 100 }).advance(500).pause().resume().advance(50).pause().resume();
  assert.deepEqual(autostart.advance(500).sent.map(({ at }) => at), [100, 650]);
});

test("EventGenerator fires at once, and takes a new delay after the next event", () => {
  const generator = bench(EventGenerator, { generation_delay: 100 }).advance(150).set("generation_delay", 20);
  assert.deepEqual(generator.advance(90).sent.map(({ at }) => at), [0, 100, 200, 220, 240]);
});
