import assert from "node:assert/strict";
import { test } from "node:test";
import { readConfig, stimulationPeriods } from "./training.ts";

test("A training file reads the same however a spreadsheet saved it", () => {
  const panels = [{ hertz: 12, harmonic: 24, weights: [1, 0.5, -1] }];
  for (const text of ["12 3.5 24 1 0.5 -1", "12,3.5,24,1,0.5,-1", "12, 3.5, 24, 1, 0.5, -1", '"12";3,5;24;1;0,5;-1;']) {
    assert.deepEqual(readConfig(`${text}\r\n;;\r\n`), panels, text);
  }
});

test("A missing cell and a mark that may mean thousands are refused by name", () => {
  assert.throws(() => stimulationPeriods("1\t2\t3\t4\t12\n1\t\t3\t4\t12"), /Line 2, .* is not 5 numbers/);
  assert.throws(() => stimulationPeriods("1,5\t2.400\t3\t12"), /both "2.400" and "1,5"/);
});
