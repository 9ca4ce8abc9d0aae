import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, PLUGINS } from "../../tests/fixtures/chain.ts";
import { disconnect } from "./channels.ts";
import { modeOf, propertyEdits, runsAlike } from "./comparison.ts";
import { renameComponent, setProperty, setSynchronized } from "./components.ts";
import { groupComponents } from "./groups.ts";
import { moveComponents } from "./positions.ts";

const model = chain("A", "B");

test("Moving, grouping and respelling a value make no difference to the runtime", () => {
  const moved = moveComponents(groupComponents(model, ["A", "B"]).model, ["A"], { x: 50, y: 50 });
  assert.ok(runsAlike(model, setProperty(moved, "A", "factor", "1,0"), PLUGINS));
});

test("A property can be sent by itself, and a change of structure cannot", () => {
  assert.deepEqual(propertyEdits(model, setProperty(model, "B", "factor", "0,5"), PLUGINS), [
    { component: "B", property: "factor", value: "0.5" },
  ]);
  const restructured = [
    disconnect(model, model.eventChannels),
    setSynchronized(model, "B", "in", true),
    renameComponent(model, "A", "C"),
  ];
  for (const other of restructured) assert.equal(propertyEdits(model, other, PLUGINS), undefined);
});

test("The five connection modes", () => {
  const inStep = (["stopped", "started", "paused"] as const).map((state) => modeOf(true, true, state));
  assert.deepEqual(inStep, ["synchronized", "running", "paused"]);
  assert.deepEqual([modeOf(false, true, "started"), modeOf(true, false, "started")], ["disconnected", "connected"]);
});
