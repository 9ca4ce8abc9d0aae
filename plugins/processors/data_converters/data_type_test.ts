import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import DataType from "./data_type.ts";

test("DataType sends its number as every type, and logs what it receives on one line", () => {
  const types = bench(DataType, { outValue: 321.5 }).feed("inString", "a\nb");
  assert.deepEqual(
    types.take(),
    ["outBoolean=true", "outByte=65", "outChar=Ł", "outDouble=321.5", "outInteger=321", "outString=321.5"],
  );
  assert.deepEqual(types.logs, ['inString: "a\\nb"']);
});
