import assert from "node:assert/strict";
import { test } from "node:test";
import { REFERENCE, withReference } from "../tests/fixtures/reference.ts";
import { coerce, convert, type DataType, type Value, valueToJson } from "./port_types.ts";

test("A channel converts as Java casts", () => {
  const from = (type: DataType, to: DataType, ...values: Value[]) => values.map((value) => convert(value, type, to));
  assert.deepEqual(from("double", "integer", -1.9, 1e12, NaN), [-1, 2147483647, 0]);
  assert.deepEqual(from("integer", "byte", 200, 256), [-56, 0]);
  assert.deepEqual(from("double", "boolean", 0.5, 256, -1), [false, false, true]);
  assert.deepEqual(from("double", "string", 1, -0, 1.5e7, 1e-5), ["1.0", "-0.0", "1.5E7", "1.0E-5"]);
  assert.deepEqual(from("string", "double", " 1.5d", "0x1p3", "0,5", ""), [1.5, 8, undefined, undefined]);
});

test("Any double comes back from JSON as it went", () => {
  for (const value of [-0, NaN, -Infinity, 0.1, 5e-324]) {
    assert.equal(coerce(JSON.parse(valueToJson(value)), "double"), value);
  }
});

test("Every recorded conversion gives the original's result", withReference, () => {
  const recorded: { from: DataType; to: DataType; value: Value; result?: Value }[] =
    JSON.parse(Deno.readTextFileSync(`${REFERENCE}/traces/_conversions.json`)).conversions;
  const typed = (value: Value | undefined, type: DataType) =>
    type === "double" && value !== undefined ? Number(value) : value;
  assert.ok(recorded.length > 100);
  for (const { from, to, value, result } of recorded) {
    assert.equal(
      convert(typed(value, from)!, from, to),
      typed(result, to),
      `${JSON.stringify(value)}, ${from} to ${to}`,
    );
  }
});
