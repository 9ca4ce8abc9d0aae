import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { describePlugin } from "../../plugins/sdk/description.ts";
import { choice, definePlugin, double, text } from "../../plugins/sdk/mod.ts";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { runProgram } from "../../tests/fixtures/program.ts";
import { ROOT } from "../../tests/fixtures/reference.ts";
import { referencePages } from "./reference_pages.ts";

test("A page shows the whole interface, and plain text stays plain in its tables", () => {
  const lamp = describePlugin(
    definePlugin({
      id: "ablemesh.Lamp",
      category: "Home Control",
      summary: "Dims a lamp.",
      support: "simulated",
      note: "No lamp was tried.",
      needs: ["serial"],
      inputs: { level: double("a*b*c | <b> or `x*y`", { required: true }) },
      triggers: { lit: "It is on" },
      properties: { mode: choice(["off", "on"], "on", "How", { whenMissing: "off" }), name: text("a|`b", "What") },
      create: () => ({}),
    }),
    "actuator",
  );
  const pages = referencePages([lamp, { ...lamp, id: "ablemesh.Hidden", internal: true }]);
  assert.deepEqual([...pages.keys()], ["README.md", "support.md", "Lamp.md"]);
  assert.deepEqual(pages.get("Lamp.md")!.split("\n").filter((line) => /^(#|\| `)/.test(line)), [
    "# Lamp",
    "## Inputs",
    "| `level` | double, required | a\\*b\\*c \\| \\<b> or `x*y` |",
    "## Event triggers",
    "| `lit` | It is on |",
    "## Properties",
    "| `mode` | 0: `off`<br>1: `on` | `1` (`0` if a model omits it) | How |",
    "| `name` | text | `` a\\|`b `` | What |",
  ]);
  assert.ok(pages.get("support.md")!.includes("| [Lamp](Lamp.md) | simulated | serial | No lamp was tried. |"));
  assert.ok(pages.get("README.md")!.includes("| [Lamp](Lamp.md) | Dims a lamp. | simulated |"));
});

test("docs --check fails on a stale, missing or left-over page, and docs puts only those right", async () => {
  using folder = temporaryFolder({ "notes.md": "# Written by hand\n" });
  const docs = (...args: string[]) =>
    runProgram(Deno.execPath(), ["task", "--quiet", "docs", "--out", folder.path, ...args], { cwd: ROOT });
  assert.equal((await docs()).code, 0);
  Deno.renameSync(`${folder.path}/Delay.md`, `${folder.path}/Gone.md`);
  Deno.writeTextFileSync(`${folder.path}/Timer.md`, "An edit", { append: true });

  const stale = await docs("--check");
  assert.equal(stale.code, 1);
  assert.match(stale.stderr, /Out of date: Delay\.md, Timer\.md, Gone\.md\./);
  assert.match((await docs()).stdout, /2 written, 1 removed/);
  assert.equal((await docs("--check")).code, 0);
  assert.ok(existsSync(`${folder.path}/notes.md`));
});
