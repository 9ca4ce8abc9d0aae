/** `deno task test [FILES]`: sets up what the tests need, and runs them. */
import { builtPages } from "../services/gateway/mod.ts";
import { ROOT } from "./fixtures/reference.ts";
import { installPackages } from "./packages.ts";

const deno = (args: string[], options: Deno.CommandOptions = {}) =>
  new Deno.Command(Deno.execPath(), { args, cwd: ROOT, ...options }).spawn();

const failure = await installPackages();
if (failure) {
  console.error(failure);
  Deno.exit(1);
}
await builtPages();

// Most tests wait for other processes, so one more than the cores keeps the machine busy.
const jobs = Deno.env.get("DENO_JOBS") ?? String(Math.min(8, navigator.hardwareConcurrency + 1));
const env = { NO_COLOR: "1", DENO_JOBS: jobs, ORT_DISABLE_TELEMETRY: "1", DISPLAY: "", WAYLAND_DISPLAY: "" };
// A broker or a setting of the user's own must not reach the tests.
for (const name of Object.keys(Deno.env.toObject())) {
  if (name === "NATS_URL" || /^ABLEMESH_(?!REFERENCE$|TEST)/.test(name)) Deno.env.delete(name);
}
const tests = deno(["test", "-A", "--no-check", "--parallel", ...Deno.args], { env, stdout: "piped" });
let end = "";
for await (const bytes of tests.stdout) {
  for (let done = 0; done < bytes.length;) done += await Deno.stdout.write(bytes.subarray(done));
  end = (end + new TextDecoder().decode(bytes)).slice(-2000);
}
const [, passed = 0, failed = 0] = /\| (\d+) passed.*?\| (\d+) failed/.exec(end) ?? [];
console.log(`${passed} passed, ${failed} failed`);
Deno.exit((await tests.status).code);
