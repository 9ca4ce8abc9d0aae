import assert from "node:assert/strict";
import { test } from "node:test";
import { Vocabulary } from "./prediction.ts";

test("Words are predicted by their beginning, the commonest first", () => {
  const vocabulary = new Vocabulary(["the", "we", "Thursday", "then"]);
  assert.deepEqual(vocabulary.suggest("TH", "", 2), ["the", "Thursday"]);
  assert.deepEqual(vocabulary.suggest("x", "", 2), []);
});

test("A word comes first after the word that it followed before, and anywhere once it is a habit", () => {
  const vocabulary = new Vocabulary(["the", "to"]);
  vocabulary.learn("tea", "green");
  assert.deepEqual([vocabulary.suggest("t", "Green", 1), vocabulary.suggest("t", "on", 1)], [["tea"], ["the"]]);
  for (const previous of ["a", "b", "c", "d"]) vocabulary.learn("tea", previous);
  assert.deepEqual(vocabulary.suggest("t", "on", 1), ["tea"]);
});
