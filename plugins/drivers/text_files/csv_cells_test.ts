import assert from "node:assert/strict";
import { test } from "node:test";
import { csvCells, csvLine } from "./csv_cells.ts";

test("Commas, semicolons, tabs, quotes and padding give the same cells", () => {
  for (const text of ['a, b c ,"d"\n\ne,f,,\n', 'sep=;\r\na;b c;d\r\n;;\r\n"e";f', "a\tb c\td\re\tf\t"]) {
    assert.deepEqual(csvCells(text), [["a", "b c", "d"], ["e", "f"]]);
  }
});

test("What is written is read back, and holds no formula", () => {
  const cells = ["=1+1", 'say "hi", twice', "two\nlines", "+", "1", "2"];
  assert.deepEqual(csvCells(csvLine(cells)), [cells]);
  assert.match(csvLine(cells), /^'=1\+1,/);
});
