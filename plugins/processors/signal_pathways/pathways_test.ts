import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import pathways from "./pathways.ts";

const named = (name: string) => pathways.find(({ id }) => id === `asterics.${name}`)!;

for (
  const [junction, multiplexer, selector, a, b] of [
    ["MultiSource", "PathMultiplexer", "PathSelector", 1.5, 2],
    ["MultiSourceString", "StringPathMultiplexer", "StringPathSelector", "ä", ""],
  ] as const
) {
  test(`${junction} passes every input`, () => {
    assert.deepEqual(bench(named(junction)).feed("input4", a).feed("input1", b).outputs("output"), [a, b]);
  });

  test(`${multiplexer} passes only the picked input, and steps round those in use`, () => {
    const paths = bench(named(multiplexer), { number: 2 }).feed("input2", b).feed("input1", a);
    paths.fire("passPreviousPort").feed("input1", b).feed("input3", a).fire("passNextPort").feed("input1", a);
    assert.deepEqual(paths.fire("passPort4").feed("input4", b).outputs("output"), [a, a, a, b]);
  });

  test(`${selector} sends to the picked output, and steps round those in use`, () => {
    const paths = bench(named(selector)).feed("in", a);
    for (const event of ["selectNext", "selectNext", "selectPrevious", "select4", "selectNext"]) {
      paths.fire(event).feed("in", a);
    }
    assert.deepEqual(paths.take(), [1, 2, 1, 2, 4, 1].map((n) => `out${n}=${a}`));
  });
}
