import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "./fixtures/folder.ts";
import { runProgram } from "./fixtures/program.ts";
import { ROOT } from "./fixtures/reference.ts";

const read = (page) => Deno.readTextFileSync(join(ROOT, page));
const pages = ["README.md", ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md"));
const prose = (page) => read(page).replace(/^```[^]*?^```/gm, "");
const anchors = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );

test("Every link between the pages of the manual leads somewhere", () => {
  const broken = pages.flatMap((page) =>
    [...prose(page).replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^):#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
    }).map(([link]) => `${page}: ${link}`)
  );
  assert.deepEqual(broken, []);
});

test("Every source file that the manual names exists, and the README lists every page", () => {
  const named = pages.flatMap((page) =>
    prose(page).match(/(?<=`)(broker|plugins|services|tests|web)\/[\w/.-]+(?=`)/g) ?? []
  );
  assert.deepEqual(named.filter((path) => !/KIND|long_press/.test(path) && !existsSync(join(ROOT, path))), []);
  assert.deepEqual(pages.filter((page) => /^docs\/[^/]+$/.test(page) && !read("README.md").includes(`(${page})`)), []);
});

test("The plugin in the author's guide passes its test and the type checker", async () => {
  const [plugin, itsTest] = [...read("docs/writing-a-plugin.md").matchAll(/^```ts\n([^]*?)^```/gm)]
    .map(([, code]) => code.replace("../../sdk/", `file://${ROOT}/plugins/sdk/`));
  using folder = temporaryFolder({ "long_press.ts": plugin, "long_press_test.ts": itsTest });
  for (const args of [["check", "long_press.ts"], ["test", "--no-check", "-A", "long_press_test.ts"]]) {
    const config = ["--config", join(ROOT, "deno.json")];
    const { code, stdout, stderr } = await runProgram(Deno.execPath(), args.toSpliced(1, 0, ...config), {
      cwd: folder.path,
    });
    assert.equal(code, 0, stdout + stderr);
  }
});
