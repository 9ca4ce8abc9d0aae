#!/usr/bin/env node
/**
 * The `ablemesh` command of the npm package. The package's folder may be read-only, and Ablemesh installs its locked
 * packages and builds its pages beside its code. So it runs from a copy in the user's cache, one for each content.
 */
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { constants, homedir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const launcher = fileURLToPath(import.meta.url);
const source = dirname(dirname(launcher));
const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));

function filesBelow(folder) {
  return readdirSync(join(source, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === "node_modules") return [];
    return entry.isDirectory() ? filesBelow(join(folder, entry.name)) : [join(folder, entry.name)];
  }).sort();
}

function workingCopy() {
  if (existsSync(join(source, ".git"))) return source;
  const files = filesBelow(".");
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(join(source, file)));
  const cache = join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache"), "ablemesh");
  const copy = join(cache, `${manifest.version}-${hash.digest("hex").slice(0, 12)}`);
  if (existsSync(copy)) return copy;

  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(`${copy}.draft-`);
  try {
    for (const file of files) cpSync(join(source, file), join(draft, file));
    renameSync(draft, copy);
  } catch (error) {
    rmSync(draft, { recursive: true });
    // Another command may have been quicker.
    if (!existsSync(copy)) throw error;
  }
  return copy;
}

/** The one that npm installed with the package, or else the machine's own. */
function denoProgram() {
  const platform = `${process.platform}-${process.arch}${process.platform === "linux" ? "-glibc" : ""}`;
  try {
    const own = createRequire(createRequire(launcher).resolve("deno/package.json"));
    const folder = dirname(own.resolve(`@deno/${platform}/package.json`));
    return join(folder, process.platform === "win32" ? "deno.exe" : "deno");
  } catch {
    const { stdout } = spawnSync("deno", ["--version"], { encoding: "utf8" });
    if (/^deno 2\.(9|\d\d)/.test(stdout ?? "")) return "deno";
    throw new Error("Deno 2.9 is missing. Install it, or install Ablemesh with its optional dependencies.");
  }
}

function fail(error) {
  console.error(`Ablemesh cannot be started: ${error.message}`);
  process.exit(1);
}

try {
  const args = ["run", "--quiet", "-A", join(workingCopy(), "services/cli/main.ts"), ...process.argv.slice(2)];
  const env = {
    ...process.env,
    INIT_CWD: process.cwd(),
    ABLEMESH_LAUNCHER: JSON.stringify([process.execPath, launcher]),
  };
  const child = spawn(denoProgram(), args, { stdio: "inherit", env }).on("error", fail);
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
  // On Windows the console tells the child itself, and a signal from here would end it before it has let go of keys.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => process.platform === "win32" || child.kill(signal));
  }
} catch (error) {
  fail(error);
}
