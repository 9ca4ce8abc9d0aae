import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { runProgram } from "../fixtures/program.ts";
import { ROOT } from "../fixtures/reference.ts";

/** What every process loads anyway. */
const LIGHT_PACKAGES = ["zod", "@rgrove/parse-xml"];
const PLUGINS = `${pathToFileURL(ROOT)}/plugins/`;

interface Graph {
  roots: string[];
  modules: {
    specifier: string;
    dependencies?: { specifier: string; isDynamic?: boolean; code?: { specifier?: string } }[];
  }[];
}

test("No plugin module imports a heavy package before it starts", async () => {
  const modules = new Set([...(await loadCatalogue()).values()].map(({ module }) => module));
  using folder = temporaryFolder({ "all.ts": [...modules].map((path) => `import "${PLUGINS}${path}";`).join("\n") });
  const info = await runProgram(Deno.execPath(), ["info", "--json", `${folder.path}/all.ts`], { cwd: ROOT });
  assert.equal(info.code, 0, info.stderr);
  const graph: Graph = JSON.parse(info.stdout);
  const imports = new Map(graph.modules.map(({ specifier, dependencies = [] }) => [specifier, dependencies]));

  const reached = new Set(graph.roots);
  const heavy: string[] = [];
  for (const module of reached) {
    for (const { specifier, isDynamic, code } of imports.get(module) ?? []) {
      if (isDynamic || !code || specifier.startsWith("node:")) continue;
      if (/^(\.|file:)/.test(specifier)) reached.add(code.specifier!);
      else if (!LIGHT_PACKAGES.some((name) => `${specifier}/`.startsWith(`${name}/`))) {
        heavy.push(`${module.replace(PLUGINS, "")} imports ${specifier}`);
      }
    }
  }
  assert.ok(reached.has(`${PLUGINS}sdk/plugin.ts`));
  assert.deepEqual(heavy, []);
});

test("Listing the catalogue needs no native code, program, network or right to write", async () => {
  using folder = temporaryFolder({
    "list.ts": `import { loadCatalogue } from "${PLUGINS}catalogue.ts"; console.log((await loadCatalogue()).size);`,
  });
  const args = ["run", "--no-prompt", "--allow-read", "--allow-env", "--config", "deno.json", `${folder.path}/list.ts`];
  const { code, stdout, stderr } = await runProgram(Deno.execPath(), args, { cwd: ROOT, env: { NO_COLOR: "1" } });
  assert.equal(code, 0, stderr);
  assert.equal(Number(stdout), (await loadCatalogue()).size);
});
