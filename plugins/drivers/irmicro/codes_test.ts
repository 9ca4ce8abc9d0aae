import assert from "node:assert/strict";
import { test } from "node:test";
import { readCodeFile } from "./codes.ts";

const read = (text: string) => readCodeFile(new TextEncoder().encode(text));

test("A code file reads the same after a spreadsheet has saved it", () => {
  for (
    const text of [
      "T:9000,4500,560,560,560,1690,\n",
      "Television,,,,,\r\n,,,,,\r\nT:9000,4500,560,560,560,1690\r\n",
      "sep=;\nT:9000;4.500;560;560,0;560;1 690;;\n",
      'T:9000,"4,500",560.00,5.6E+02,560,"1,690"',
      '"T:9000,4500,560,560,560,1690";;',
    ]
  ) assert.deepEqual(read(text), [9000, 4500, 560, 560, 560, 1690], text);
});

test("What is wrong with a code file is named", () => {
  assert.throws(() => read(""), /No line begins with "T:"/);
  assert.throws(() => read("T:9000,n/a,560,560,560,1690"), /"n\/a" is no time/);
  assert.throws(() => read("T:9000,,560,560,560,1690,560"), /"" is no time/);
  assert.throws(() => read("T:9000,-1,560,560,560,1690"), /6 to 499 times/);
});
