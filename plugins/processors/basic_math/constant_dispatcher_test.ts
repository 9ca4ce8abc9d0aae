import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import ConstantDispatcher from "./constant_dispatcher.ts";

const slots = { number: 3, slot1: 10, slot2: 20, slot3: 30, slot20: 200, delay: 100 };

test("ConstantDispatcher steps round the slots in use, and sends any slot by its number", () => {
  const dispatcher = bench(ConstantDispatcher, { ...slots, autosendSlot: 2 });
  dispatcher.fire("dispatchPreviousSlot").fire("dispatchNextSlot").fire("dispatchSlot2").feed(
    "slotDispatch",
    20,
    21,
    0,
  );
  assert.deepEqual(dispatcher.outputs("output"), [20, 30, 10, 20, 200]);
});

test("ConstantDispatcher ignores requests during a series, which a pause ends", () => {
  const dispatcher = bench(ConstantDispatcher, slots).fire("dispatchSlotSeries").advance(299).fire("dispatchSlot20");
  assert.deepEqual(dispatcher.sent.map(({ at }) => at), [0, 100, 200]);
  assert.deepEqual(dispatcher.take(), ["output=10", "output=20", "output=30"]);
  dispatcher.advance(1).fire("dispatchSlotSeries").advance(50).pause().resume().advance(1000).fire("dispatchSlot20");
  assert.deepEqual(dispatcher.take(), ["output=10", "output=200"]);
});
