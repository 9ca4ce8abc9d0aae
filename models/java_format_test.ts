import assert from "node:assert/strict";
import { test } from "node:test";
import { javaFormat } from "./java_format.ts";

test("Fields are filled as Java fills them", () => {
  for (
    const [format, value, expected] of [
      ["%.2f %<.0f %<s", 1.005, "1.01 1 1.005"],
      ["%,012.1f|%<(.1f|%<+.2E", -1234.56, "-00001,234.6|(1234.6)|-1.23E+03"],
      ["%g %<.3g %<.2e", 999.9996, "1000.00 1.00e+03 1.00e+03"],
      ["%.2f %<g", 0.00001, "0.00 1.00000e-05"],
      ["%010f", -Infinity, " -Infinity"],
      ["%d%% %<x %<(05d", -5n, "-5% fffffffb (005)"],
      ["%c %<#06X %<o%n", 65n, "A 0X0041 101\n"],
      ["[%-4S|%<3.1s|%1$b]", "ab", "[AB  |  a|true]"],
    ] as const
  ) assert.equal(javaFormat(format, [value]), expected);
});

test("A faulty field is refused by name", () => {
  for (
    const [format, cause] of [
      ["100%", /"%" is not known/],
      ["%d", /does not suit value 1/],
      ["%s %s", /has no value/],
      ["%-f", /do not go together/],
      ["%999999999s", /too wide/],
    ] as const
  ) assert.throws(() => javaFormat(format, [1.5]), cause);
});
