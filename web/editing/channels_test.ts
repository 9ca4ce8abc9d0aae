import assert from "node:assert/strict";
import { test } from "node:test";
import { DATA_TYPES } from "../../models/port_types.ts";
import { chain, linksOf } from "../../tests/fixtures/chain.ts";
import { connect, connectEvent, describeChannel, disconnect, typesMatch } from "./channels.ts";

const end = (component: string, port: string) => ({ component, port });

test("Different types match by the manual's six rules only", () => {
  const pairs = DATA_TYPES.flatMap((from) =>
    DATA_TYPES.filter((to) => to !== from && typesMatch(from, to)).map((to) => `${from}>${to}`)
  );
  assert.equal(pairs.join(" "), "byte>integer byte>double char>integer char>double integer>double double>integer");
});

test("An input takes one channel, and an output feeds many", () => {
  const model = connect(chain("A", "B", "C"), end("A", "out"), end("C", "in"));
  assert.deepEqual(linksOf(model).slice(0, -2), ["A>B", "A>C"]);
  assert.notEqual(model.channels[0].id, model.channels[1].id);
  assert.equal(connect(model, end("A", "out"), end("C", "in")), model);
});

test("A listener takes many triggers, each once, and a replaced one keeps its turn", () => {
  const model = connectEvent(chain("A", "B", "C"), end("A", "done"), end("C", "reset"));
  assert.deepEqual(linksOf(model).slice(2), ["A>B", "B>C", "A>C"]);
  assert.equal(connectEvent(model, end("A", "done"), end("C", "reset")), model);
  const replaced = connectEvent(model, end("C", "done"), end("B", "reset"), model.eventChannels[0]);
  assert.deepEqual(linksOf(replaced).slice(2), ["C>B", "B>C", "A>C"]);
});

test("Of event channels with one id, only the one that is meant is described or removed", () => {
  const model = chain("A", "B", "C");
  const { eventChannels } = describeChannel(model, model.eventChannels[1], "note");
  assert.deepEqual(eventChannels.map(({ description }) => description), [undefined, "note"]);
  assert.deepEqual(linksOf(disconnect(model, [model.channels[0], model.eventChannels[1]])), ["B>C", "A>B"]);
});
