import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, PLUGINS } from "../../tests/fixtures/chain.ts";
import { diagramOf } from "./diagram.ts";
import { groupComponents, nameGroupPort, ungroup } from "./groups.ts";

const before = chain("A", "B", "C", "D");
const { model, id } = groupComponents(before, ["B", "C"]);

test("A group is drawn as one node, with the ports that its channels cross by", () => {
  const { nodes, wires } = diagramOf(nameGroupPort(model, id, { component: "B", port: "in" }, "signal"), PLUGINS);
  assert.deepEqual(nodes.map(({ id }) => id), ["A", "D", "Group.1"]);
  assert.deepEqual([...nodes[2].inputs, ...nodes[2].outputs].map(({ label }) => label), ["signal", "out"]);
  assert.equal(wires.length, 4);
});

test("Grouping a group merges it, and ungrouping gives back the model as it was", () => {
  const { groups } = groupComponents(model, ["A", "B"]).model;
  assert.deepEqual(groups.map(({ components }) => components), [["A", "B", "C"]]);
  assert.deepEqual(ungroup(model, [id]), before);
});
