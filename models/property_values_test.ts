import assert from "node:assert/strict";
import { test } from "node:test";
import { initialValue, propertyText, readProperty } from "./property_values.ts";

const decimal = { id: "gain", type: "double", default: 1 } as const;
const whole = { id: "size", type: "integer", default: 5, whenMissing: 0, min: 0, max: 9 } as const;
const mode = { id: "mode", type: "integer" as const, default: 0, choices: ["slow", "fast"] };

test("Numbers and flags are read as people type them", () => {
  assert.deepEqual(["0,5", " .5 ", "5e-1", "\u22120,5"].map((text) => readProperty(decimal, text)), [
    0.5,
    0.5,
    0.5,
    -0.5,
  ]);
  assert.deepEqual([" 5 ", "5.0"].map((text) => readProperty(whole, text)), [5, 5]);
  assert.equal(readProperty({ id: "on", type: "boolean", default: false }, " True"), true);
  assert.deepEqual(["1", "Fast"].map((text) => readProperty(mode, text)), [1, 1]);
});

test("A value that means nothing is refused by name, with the remedy", () => {
  for (const text of ["", "NaN", "1,2,3", "1.000,5", "0x10"]) {
    assert.throws(() => readProperty(decimal, text), /gain cannot be .* Use a number/);
  }
  assert.throws(() => readProperty(whole, "5.5"), /whole number/);
  assert.throws(() => readProperty(whole, "-1"), /0 or more/);
  assert.throws(() => readProperty(whole, "10"), /9 or less/);
  assert.throws(() => readProperty(mode, "2"), /0 \(slow\), 1 \(fast\)/);
});

test("A missing or passed-over value gives the original's built-in one", () => {
  assert.deepEqual([initialValue(whole, undefined), initialValue(whole, " "), initialValue(decimal, undefined)], [
    0,
    0,
    1,
  ]);
  assert.equal(initialValue({ ...mode, labelsIgnored: true }, "fast"), 0);
  assert.deepEqual([propertyText(decimal, 2), propertyText(whole, 2)], ["2.0", "2"]);
});
