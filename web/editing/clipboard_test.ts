import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { validateModel } from "../../models/validation.ts";
import { chain, linksOf, PLUGINS } from "../../tests/fixtures/chain.ts";
import { excerpt, paste } from "./clipboard.ts";
import { deleteComponents, renameComponent } from "./components.ts";
import { diagramOf } from "./diagram.ts";
import { groupComponents } from "./groups.ts";
import { freshId, takenIds } from "./names.ts";

test("A copy has new names, and only the channels within it", () => {
  const model = chain("A", "B", "C");
  const pasted = paste(model, excerpt(model, ["B", "C"]), { x: 20, y: 30 });
  assert.deepEqual(pasted.ids, ["B.1", "C.1"]);
  assert.deepEqual(linksOf(pasted.model), ["A>B", "B>C", "B.1>C.1", "A>B", "B>C", "B.1>C.1"]);
  assert.deepEqual(pasted.model.components[3].layout, { x: 160, y: 40 });
});

test("A saved group still offers its ports in another model", () => {
  const { model } = groupComponents(chain("A", "B", "C", "D"), ["B", "C"]);
  const reused = paste(chain("B"), readModel(writeModel(excerpt(model, ["B", "C"]))), { x: 0, y: 0 }).model;
  const { inputs, outputs } = diagramOf(reused, PLUGINS).byKey.get("g:Group.1");
  assert.deepEqual([...inputs, ...outputs].map(({ component, label }) => `${component} ${label}`), ["B.1 in", "C out"]);
});

test("No series of edits leaves a repeated name, a loose channel or a component in two groups", () => {
  const edits = [
    (model, ids) => paste(model, excerpt(model, ids), { x: 10, y: 10 }).model,
    (model, ids) => groupComponents(model, ids).model,
    (model, ids) => renameComponent(model, ids[0], freshId("A_B", takenIds(model))),
    (model, ids) => model.components.length > ids.length ? deleteComponents(model, ids) : model,
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.array(fc.nat(), { minLength: 1 })), { maxLength: 10 });
  fc.assert(
    fc.property(steps, (steps) => {
      const model = steps.reduce((model, [edit, picks]) => {
        const ids = picks.map((pick) => model.components[pick % model.components.length].id);
        return edit(model, [...new Set(ids)]);
      }, chain("A", "A.1", "A_B", "C"));
      const members = model.groups.flatMap(({ components }) => components);
      assert.deepEqual(validateModel(model, PLUGINS), []);
      assert.equal(takenIds(model).size, model.components.length + model.groups.length);
      assert.equal(new Set(model.channels.map(({ id }) => id)).size, model.channels.length);
      assert.equal(model.components.filter(({ id }) => members.includes(id)).length, members.length);
    }),
    { seed: 1 },
  );
});
