import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, PLUGINS } from "../../tests/fixtures/chain.ts";
import { connectEvent } from "./channels.ts";
import { diagramOf } from "./diagram.ts";
import { moveComponents } from "./positions.ts";
import { wireMiddle } from "./wire_shape.ts";

test("An unknown plugin is drawn with the ports that its channels name", () => {
  const { kind, inputs, outputs, triggers } = diagramOf(chain("A", "B", "C"), new Map()).nodes[1];
  assert.deepEqual([kind, inputs[0].label, outputs[0].label, triggers[0].label], ["unknown", "in", "out", "done"]);
});

test("The events from one node to another are one wire, and those of a missing node are set aside", () => {
  const model = connectEvent(chain("A", "B"), { component: "A", port: "odd" }, { component: "B", port: "reset" });
  const { wires, nodes } = diagramOf(model, PLUGINS);
  assert.deepEqual(wires.map(({ kind, channels }) => [kind, channels.length]), [["event", 2], ["data", 1]]);
  assert.deepEqual(nodes[0].triggers.map(({ unknown }) => unknown), [false, true]);
  assert.equal(diagramOf({ ...model, components: model.components.slice(1) }, PLUGINS).loose.length, 3);
});

test("What has not changed is not made anew", () => {
  const model = chain("A", "B", "C");
  const before = diagramOf(model, PLUGINS);
  const { nodes, wires } = diagramOf(moveComponents(model, ["C"], { x: 10, y: 0 }), PLUGINS, before);
  assert.deepEqual(nodes.map((node, at) => node === before.nodes[at]), [true, true, false]);
  assert.deepEqual(wires.map((wire, at) => wire === before.wires[at]), [true, false, true, false]);
});

test("A wire dips below a node that is in its way, and only then", () => {
  const model = connectEvent(chain("A", "B", "C"), { component: "A", port: "done" }, { component: "C", port: "reset" });
  const { nodes: [, middle], wires } = diagramOf(model, PLUGINS);
  assert.deepEqual(wires.map(({ sag }) => sag > 0), [false, false, true, false, false]);
  assert.ok(wireMiddle(wires[2]).y > middle.y + middle.height);
});

test("A wire that goes back passes below its nodes, or between them if they are apart", () => {
  const back = connectEvent(chain("A", "B"), { component: "B", port: "done" }, { component: "A", port: "reset" });
  for (const [down, isBelow] of [[0, true], [300, false]] as const) {
    const { nodes: [a, b], wires } = diagramOf(moveComponents(back, ["B"], { x: 0, y: down }), PLUGINS);
    const { y } = wireMiddle(wires[1]);
    assert.ok(y > a.y + a.height && (isBelow ? y > b.y + b.height : y < b.y));
  }
});
