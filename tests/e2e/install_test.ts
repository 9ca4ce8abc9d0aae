import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import { runtimePackages } from "../../services/cli/dependencies.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { SEALED } from "../fixtures/mesh.ts";
import { descendantsOf, isRunning } from "../fixtures/processes.ts";
import { Program, runProgram } from "../fixtures/program.ts";
import { ROOT } from "../fixtures/reference.ts";

async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await runProgram(command, args, { cwd });
  assert.equal(code, 0, stderr);
  return stdout.trim();
}

test("Installed outside the checkout, ablemesh start runs the first tutorial", async (t) => {
  using folder = temporaryFolder();
  const at = (...path) => join(folder.path, ...path);
  const filter = (path) => !/^(\.git|\.ablemesh|node_modules|web\/dist)$/.test(relative(ROOT, path));
  cpSync(ROOT, at("source"), { recursive: true, filter });
  await run(at("source"), "git", "init", "--quiet");
  await run(at("source"), "git", "add", ".");
  await run(at("source"), "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "All");
  const tarball = at(await run(folder.path, "npm", "pack", "--silent", at("source")));
  const DENO_DIR = JSON.parse(await run(ROOT, Deno.execPath(), "info", "--json")).denoDir;

  async function check(name, from, flags, env) {
    await run(folder.path, "npm", "install", "--global", "--prefix", at(name), "--prefer-offline", ...flags, from);
    const args = ["start", "tutorial/1_signal.acs", "--port", "0", "--thrift-port", "off", "--data", `${name}, data`];
    await using product = new Program(at(name, "bin/ablemesh"), args, {
      cwd: folder.path,
      env: { ...SEALED, XDG_CACHE_HOME: at("cache"), DENO_DIR, ...env },
    });
    const [, url] = await product.printed(/Ablemesh is at (\S+)/, 240_000);
    const get = async (path) => await (await fetch(url + path)).text();
    await eventually(async () => {
      const { name, state, components } = JSON.parse(await get("/api/slots/status"));
      return [name, state, components.filter(({ level }) => level !== "ok")];
    }, ["1_signal.acs", "started", []]);
    assert.match(await get("/acs"), /<!doctype html>/i);
    assert.ok(existsSync(at(`${name}, data`, "ablemesh/slots/main.json")));
    const processes = descendantsOf(product.child.pid);
    const deno = Deno.readLinkSync(`/proc/${processes[0]}/exe`);
    await product.stop();
    assert.deepEqual([(await product.status).code, processes.filter(isRunning)], [0, []]);
    return deno;
  }

  await t.test("from the tarball, with the Deno that it brings", async () => {
    assert.ok((await check("packed", tarball, [], {})).startsWith(at("packed")));
  });

  await t.test("from a git URL, with the machine's Deno", async () => {
    const PATH = `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
    await check("cloned", `git+file://${at("source")}`, ["--omit=optional"], { PATH });
  });

  await t.test("with all that running needs installed at once, and nothing of the tests", () => {
    const [copy, ...others] = readdirSync(at("cache/ablemesh")).map((name) => at("cache/ablemesh", name));
    const has = (name) => existsSync(join(copy, "node_modules", name));
    assert.deepEqual(others, []);
    assert.deepEqual(runtimePackages().filter((specifier) => !has(/^npm:(.+)@/.exec(specifier)[1])), []);
    assert.deepEqual(["playwright-core", "testcontainers", "fast-check", "@vladmandic/face-api"].filter(has), []);
    assert.equal(existsSync(join(copy, "tests")), false);
  });

  await t.test("and npm itself installs only Deno, since it would run other packages' install scripts", () => {
    const { dependencies = {} } = JSON.parse(Deno.readTextFileSync(join(ROOT, "package.json")));
    assert.deepEqual(dependencies, {}, 'Move these to "imports" in deno.json.');
  });
});
