import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, GAIN, linksOf } from "../../tests/fixtures/chain.ts";
import { addComponent, deleteComponents, removeProperty, renameComponent } from "./components.ts";
import { setProperty, setSynchronized } from "./components.ts";
import { groupComponents } from "./groups.ts";

test("A new component gets the first free number, its ports and its defaults", () => {
  const { model, id } = addComponent(chain("Gain.1", "Gain.3"), GAIN, { x: 200, y: 300 });
  const { ports, properties, layout } = model.components[2];
  assert.equal(id, "Gain.2");
  assert.deepEqual(ports.map(({ id }) => id), ["in", "out"]);
  assert.deepEqual([properties, layout], [[{ name: "factor", value: "1" }], { x: 100, y: 200 }]);
});

test("Properties and synchronization change one component, and the same value changes nothing", () => {
  const model = setSynchronized(setProperty(chain("A", "B"), "B", "factor", "2"), "B", "in", true);
  assert.deepEqual(model.components.map(({ properties, ports }) => [properties[0]?.value, ports[0]?.sync]), [
    [undefined, undefined],
    ["2", true],
  ]);
  assert.equal(setProperty(model, "B", "factor", "2"), model);
  assert.deepEqual(removeProperty(model, "B", "factor").components[1].properties, []);
});

test("Channels, groups and port names follow a rename, also where one id starts with another", () => {
  const model = renameComponent(groupComponents(chain("In", "A", "A_2", "Out"), ["A", "A_2"]).model, "A", "Z");
  assert.deepEqual(linksOf(model).slice(0, 2), ["In>Z", "Z>A_2"]);
  assert.deepEqual(model.groups[0].components, ["Z", "A_2"]);
  assert.deepEqual(model.groups[0].aliases.map(({ port }) => port), ["Z_in", "A_2_out"]);
});

test("Deleting takes a component's channels with it, and a group that it leaves empty", () => {
  const { model } = groupComponents(chain("A", "B", "C", "D"), ["A", "B"]);
  const fewer = deleteComponents(model, ["B"]);
  assert.deepEqual(linksOf(fewer), ["C>D", "C>D"]);
  assert.deepEqual(fewer.groups, [{ id: "Group.1", components: ["A"], aliases: [] }]);
  assert.deepEqual(deleteComponents(fewer, ["A"]).groups, []);
});
