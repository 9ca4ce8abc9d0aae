import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { contrast, legible } from "./contrast.ts";

test("A model's colours are kept where they can be read, and otherwise shaded until they can", () => {
  assert.equal(Math.round(contrast("#000000", "#ffffff")), 21);
  assert.equal(legible("#ffff00", "#000000"), "#ffff00");
  const colour = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`);
  fc.assert(fc.property(colour, colour, (text, back) => contrast(legible(text, back), back) >= 4.5), { seed: 1 });
});
