import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { TEXTS } from "./table.ts";

test("Every text has three translations, which fill in the same names", () => {
  const names = (text: string) => [...text.matchAll(/\{\w+\}/g)].join().split(",").sort();
  for (const [english, translations] of Object.entries(TEXTS)) {
    assert.deepEqual(translations.filter(Boolean).map(names), Array(3).fill(names(english)), english);
  }
});

test("Every text is used", () => {
  const web = join(import.meta.dirname!, "../../..");
  const source = readdirSync(web, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name) && !/texts.|_test|^dist/.test(name))
    .map((name) => Deno.readTextFileSync(join(web, name))).join();
  const isUsed = (text: string) => source.includes(JSON.stringify(text)) || text.includes('"');
  assert.deepEqual(Object.keys(TEXTS).filter((text) => !isUsed(text)), []);
});
