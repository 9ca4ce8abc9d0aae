import assert from "node:assert/strict";
import { test } from "node:test";
import { definePlugin, double } from "../../plugins/sdk/mod.ts";
import { fuzzParser, PARSERS } from "./parsers.ts";
import { fuzzPlugin, LOGIC_PLUGINS } from "./plugins.ts";

test("Each parser takes or refuses damaged input, and fails in no other way", () => {
  const faults = Object.entries(PARSERS).flatMap(([name, parser]) =>
    fuzzParser(parser, 1, 400).map((it) => `${name}: ${it}`)
  );
  assert.deepEqual(faults, []);
});

test("No logic plugin fails on an awkward sample or property", async () => {
  for (const plugin of LOGIC_PLUGINS) assert.deepEqual(await fuzzPlugin(plugin, 1, 200), [], plugin.id);
});

test("The fuzzers find a fault where there is one", async () => {
  const json = { samples: ["[1, 2]"], parse: (bytes) => JSON.parse(new TextDecoder().decode(bytes)) };
  assert.match(fuzzParser(json, 1, 50)[0], /SyntaxError/);
  const create = () => ({ inputs: { in: (count) => "x".repeat(count % 10) } });
  const brittle = definePlugin({ id: "test.Brittle", category: "", summary: "", inputs: { in: double("") }, create });
  assert.match((await fuzzPlugin(brittle, 1, 200))[0], /RangeError/);
});
