import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import StringDispatcher from "./string_dispatcher.ts";

const slots = { slot1: "a", slot3: "c", slot20: "z", delay: 100 };

test("StringDispatcher steps over empty slots in both directions, but sends one that is asked for by number", () => {
  const dispatcher = bench(StringDispatcher, slots);
  dispatcher.fire("dispatchPreviousSlot").fire("dispatchNextSlot").fire("dispatchNextSlot");
  dispatcher.feed("slotDispatch", 2, 0, 21).fire("resetToFirstSlot").fire("dispatchNextSlot");
  assert.deepEqual(dispatcher.outputs("output"), ["z", "a", "c", "", "a"]);
});

test("StringDispatcher repeats the current slot, whatever the one after it holds", () => {
  const dispatcher = bench(StringDispatcher, slots);
  dispatcher.fire("dispatchCurrentSlot").fire("dispatchSlot20").fire("dispatchCurrentSlot");
  assert.deepEqual(dispatcher.outputs("output"), ["a", "z", "z"]);
});

test("StringDispatcher ignores requests during a series, which a pause ends", () => {
  const dispatcher = bench(StringDispatcher, slots);
  dispatcher.fire("dispatchSlotSeries").advance(299).fire("dispatchSlot1");
  assert.deepEqual(dispatcher.sent.map(({ at }) => at), [0, 100, 200]);
  assert.deepEqual(dispatcher.take(), ["output=a", "output=c", "output=z"]);
  dispatcher.advance(1).fire("dispatchSlotSeries").advance(50).pause().resume().advance(500).fire("dispatchSlot3");
  assert.deepEqual(dispatcher.take(), ["output=a", "output=c"]);
});
