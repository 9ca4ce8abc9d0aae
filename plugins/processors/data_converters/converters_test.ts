import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import DateToDouble from "./date_to_double.ts";
import JsonParser from "./json_parser.ts";
import { DoubleToString, IntToString, StringToDouble, StringToInt } from "./number_texts.ts";

test("Numbers are spelled as Java spells them", () => {
  assert.deepEqual(bench(DoubleToString).feed("input", 1, 1.5e7).outputs("output"), ["1.0", "1.5E7"]);
  const whole = bench(IntToString).feed("input", -1).set("hexadecimalOutput", true).feed("input", -1, 255);
  assert.deepEqual(whole.outputs("output"), ["-1", "ffffffff", "ff"]);
});

test("Text that is no number sends nothing, and is named", () => {
  const decimal = bench(StringToDouble).feed("input", " 1.5d ", "0,5");
  assert.deepEqual(decimal.outputs("output"), [1.5]);
  assert.match(decimal.status.message, /"0,5" is not a number/);
  const whole = bench(StringToInt).feed("input", "+7", " 7", "7.0", "2147483648").set("hexadecimalInput", true);
  assert.deepEqual(whole.feed("input", "-fF", "0x1").outputs("output"), [7, -255]);
});

test("DateToDouble reads dates that exist", () => {
  const dates = bench(DateToDouble, { dateFormat: "d.M.yyyy X" }).feed("dateString", "29.2.2023 Z", "", "2.1.1970 +01");
  assert.deepEqual(dates.take(), ["conversionFailed", "conversionFailed", "timestampUnixMs=82800000", "dateFormatted"]);
  assert.deepEqual(dates.fire("formatInput").triggers(), ["dateFormatted"]);
});

test("JsonParser keeps the spelling of numbers, and sends nested values as JSON", () => {
  const json = String.raw`{"a":1.0,"b":9007199254740993,"c":{"z":"a/\\/€","a":[1e3,null]},"d":"x/y","__proto__":2}`;
  const parser = bench(JsonParser).feed("jsonInputString", json).fire("parseInput");
  for (const name of ["a", "b", "c", "d", "__proto__", "toString"]) {
    parser.feed("jsonFieldName", name).fire("readNextField");
  }
  const nested = String.raw`{"a":[1000.0,null],"z":"a\/\\\/\u` + '20AC"}';
  assert.deepEqual(parser.outputs("jsonFieldValue"), ["1.0", "9007199254740993", nested, "x/y", "2", ""]);
  assert.equal(parser.triggers().at(-1), "fieldValueNotFound");
});

test("JsonParser does not call a faulty text parsed, and forgets the object before it", () => {
  for (const faulty of ["{", "[1]", "7", "null", `{"a":${"[".repeat(50_000)}${"]".repeat(50_000)}}`]) {
    const parser = bench(JsonParser).feed("jsonInputString", '{"a":1}').fire("parseInput").feed("jsonFieldName", "a");
    parser.feed("jsonInputString", faulty).fire("parseInput").fire("readNextField");
    assert.deepEqual(parser.triggers(), ["inputParsed", "invalidInputFormat", "missingJsonInput"]);
  }
});

test("JsonParser takes the slips of typing that AsTeRICS takes", () => {
  const parser = bench(JsonParser).feed("jsonInputString", '{"a":007 "b" "x,\ny:", "c":[1,,2 0,],}').fire("parseInput");
  for (const name of "abc") parser.feed("jsonFieldName", name).fire("readNextField");
  assert.deepEqual(parser.outputs("jsonFieldValue"), ["7", "x,\ny:", "[1,2,0]"]);
  for (const faulty of ['{"a":}', '{"a",1}', "{a:1}", '{"a":1},', '{"a":"1}']) {
    assert.equal(parser.feed("jsonInputString", faulty).fire("parseInput").triggers().at(-1), "invalidInputFormat");
  }
});
