import * as fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { bytesOf, textOf } from "./short_text.ts";

const ascii = fc.string({ unit: "binary-ascii", maxLength: 300, size: "max" });
const texts = fc.oneof(ascii, fc.string({ unit: "binary" }), ascii.map((start) => `${start}ä`));

test("Texts are encoded as by the native codec, and later ones leave their bytes alone", async () => {
  const all = await fc.sample(texts, { seed: 1, numRuns: 3000 });
  assert.deepEqual(all.map(bytesOf), all.map((text) => new TextEncoder().encode(text)));
});

test("Bytes are decoded as by the native codec, also those that are no UTF-8", () => {
  const bytes = fc.oneof(fc.uint8Array(), texts.map((text) => new TextEncoder().encode(text)));
  fc.assert(fc.property(bytes, (data) => textOf(data) === new TextDecoder().decode(data)), { seed: 1, numRuns: 1000 });
});
