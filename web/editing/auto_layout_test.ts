import assert from "node:assert/strict";
import { test } from "node:test";
import type { Model } from "../../models/model.ts";
import { chain, PLUGINS } from "../../tests/fixtures/chain.ts";
import { arrange, withPositions } from "./auto_layout.ts";
import { connect } from "./channels.ts";
import { diagramOf } from "./diagram.ts";
import { overlaps } from "./geometry.ts";
import { align, moveComponents, withoutNegativePositions } from "./positions.ts";

const nodesOf = (model: Model) => diagramOf(model, PLUGINS).nodes;
const places = ({ components }: Model) => components.map(({ layout }) => [layout.x, layout.y]);
const isClear = (model: Model) => nodesOf(model).every((a, at, all) => !all.slice(0, at).some((b) => overlaps(a, b)));
const unplaced = (model: Model, from = 0) => ({
  ...model,
  components: model.components.map((one, at) => at < from ? one : { ...one, layout: undefined }),
});

test("Arranged, signals flow to the right and nothing overlaps, also with a loop", async () => {
  const model = await arrange(unplaced(chain("C", "B", "A")), PLUGINS);
  const [c, b, a] = nodesOf(model);
  assert.ok(c.x < b.x && b.x < a.x && isClear(model));
  const loop = connect(model, { component: "A", port: "out" }, { component: "C", port: "in" });
  assert.ok(isClear(await arrange(unplaced(loop), PLUGINS)));
});

test("Components without a place get one, and the others keep theirs", () => {
  const model = chain("A", "B", "C", "D");
  const placed = withPositions(unplaced(model, 2), PLUGINS);
  assert.deepEqual(places(placed).slice(0, 2), places(model).slice(0, 2));
  assert.ok(isClear(placed));
  assert.equal(withPositions(model, PLUGINS), model);
});

test("Aligning moves along one axis, and a model beyond the corner is moved back as a whole", () => {
  const model = chain("A", "B", "C");
  assert.deepEqual(places(align(model, nodesOf(model).slice(1), "y")), [[0, 0], [150, 20], [300, 20]]);
  const beyond = moveComponents(model, ["A"], { x: -20, y: 0 });
  assert.deepEqual(places(withoutNegativePositions(beyond)), [[0, 0], [160, 20], [310, 40]]);
});
