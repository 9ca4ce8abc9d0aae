/** To check only some plugins, name them: `deno test -A tests/catalogue/lifecycle_test.ts -- Timer Mouse`. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../fixtures/folder.ts";
import { startNamespace } from "../fixtures/namespace.ts";
import { ROOT } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";

/** Hides the machine's devices, and the sockets of its display, sound and services. $1 is an empty folder. */
const HIDE_DEVICES = `set -e
mount -t tmpfs none "$1"
for name in null zero random urandom; do touch "$1/$name"; mount --bind "/dev/$name" "$1/$name"; done
ln -s /proc/self/fd "$1/fd"
mount --rbind "$1" /dev
for folder in /run /tmp/.X11-unix; do if [ -d $folder ]; then mount -t tmpfs none $folder; fi; done
shift
exec "$@"`;

test("Every plugin takes each of its choices while running, and leaves nothing behind when stopped", async () => {
  using folder = temporaryFolder();
  await using namespace = await startNamespace();
  const kept = ["PATH", "HOME", "DENO_DIR", "XDG_CACHE_HOME", "TMPDIR"];
  const env = Object.fromEntries(Object.entries(Deno.env.toObject()).filter(([name]) => kept.includes(name)));
  const exercise = [Deno.execPath(), "run", "-A", "tests/catalogue/exercise.ts", ...Deno.args];
  const run = namespace.start("unshare", ["--mount", "sh", "-c", HIDE_DEVICES, "sh", folder.path, ...exercise], {
    cwd: ROOT,
    clearEnv: true,
    env: { ...env, NO_COLOR: "1" },
  });
  await run.printed(/^all done$/m, 300_000).catch(() => assert.fail(`It got no further:\n${run.output.slice(-3000)}`));

  const results = [...run.output.matchAll(/^result (.*)$/gm)]
    .map(([, json]): { id: string; faults: string[] } => JSON.parse(json!));
  assert.ok(results.length >= Math.max(1, Deno.args.length), "A plugin that was named does not exist.");
  assert.equal(results.flatMap(({ id, faults }) => faults.map((fault) => `${id}: ${fault}`)).join("\n"), "");
  await until(() => run.exited, { what: "the process to end by itself: some plugin keeps it alive" });
  assert.equal((await run.status).code, 0, run.output.slice(-3000));
});
