import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import ApplicationLauncher from "./application_launcher.ts";

const launcher = (allowedPrograms: string, properties = {}) =>
  bench(ApplicationLauncher, properties, { settings: { allowedPrograms } });
const outcome = async (component: Bench) => (await component.until(() => component.triggers().length > 0)).take();
const runs = (pid: unknown) => existsSync(`/proc/${pid}`);
const SLEEPER = { defaultApplication: "sh", arguments: '-c "echo $$; exec sleep 60"', autoLaunch: true };
const printed = async (component: Bench, line = 0) =>
  (await component.until(() => component.outputs("stdOut")[line])).outputs("stdOut")[line];

test("ApplicationLauncher passes arguments as they are, with no shell", async () => {
  await using printf = launcher("cat; printf", { defaultApplication: "printf" });
  printf.feed("arguments", '%s\\n "two words" $HOME;id * C:\\dir ü');
  assert.deepEqual(await outcome(printf), [
    ...["two words", "$HOME;id", "*", "C:\\dir", "ü"].map((line) => `stdOut=${line}`),
    "exitValue=0",
    "startedSuccessfully",
  ]);
});

test("ApplicationLauncher starts only what the host lists, and never the model's own file", async () => {
  using folder = temporaryFolder({ echo: "#!/bin/sh\necho impostor" });
  Deno.chmodSync(`${folder.path}/echo`, 0o755);
  const properties = { arguments: "hello", workingDirectory: folder.path };
  await using some = launcher("echo, notepad=echo, gone, run=/games/run.bat, /no/such/game", properties);
  for (const name of [`${folder.path}/echo`, "./echo", '"C:\\Program Files\\Notepad.EXE"']) {
    assert.equal((await outcome(some.feed("filename", name)))[0], "stdOut=hello");
  }
  const refusals = {
    touch: /does not allow models to start "touch".*ABLEMESH_ALLOWED_PROGRAMS/,
    "echo/": /does not allow/,
    gone: /has no program "gone"/,
    run: /needs a shell/,
    game: /"\/no\/such\/game" could not be started/,
  };
  for (const [name, message] of Object.entries(refusals)) {
    const sent = await outcome(some.feed("filename", name));
    assert.deepEqual(sent, ["exitValue=1", `stdErr=${some.status.message}`, "startedWithError"]);
    assert.match(some.status.message, message);
  }
  await outcome(some.set("workingDirectory", "c:\\windows").feed("filename", "echo"));
  assert.match(some.status.message, /no folder .* Change workingDirectory/);
  await using none = launcher("", { defaultApplication: "echo", autoLaunch: true });
  assert.equal((await outcome(none)).at(-1), "startedWithError");
});

test("ApplicationLauncher hands only web addresses to the browser", async () => {
  await using browser = launcher("browser=echo", { executionMode: "OPEN_URL" });
  assert.equal((await outcome(browser.feed("arguments", "http://localhost/a b")))[0], "stdOut=http://localhost/a%20b");
  for (const address of ["file:///tmp/a.desktop", "--version"]) {
    assert.match((await outcome(browser.feed("arguments", address)))[1]!, /not a web address/);
  }
  browser.set("executionMode", "START_APPLICATION").feed("filename", "browser");
  assert.match((await outcome(browser))[1]!, /not a web address/);
});

test("ApplicationLauncher writes lines to the program, reports its errors, and keeps the host's secrets", async () => {
  Deno.env.set("ABLEMESH_SECRET_DOOR", "1234");
  const script = '-c "read a; read b; echo $a$b$ABLEMESH_SECRET_DOOR >&2; exit 3"';
  await using shell = launcher("sh", { onlyByEvent: true });
  shell.feed("filename", "sh").feed("arguments", script).feed("stdIn", "old", "x").fire("launchNow").feed("stdIn", "y");
  assert.deepEqual(await outcome(shell), ["stdErr=xy", "exitValue=3", "startedWithError"]);
  Deno.env.delete("ABLEMESH_SECRET_DOOR");
});

test("ApplicationLauncher closes the program at a new launch, at closeNow and at stop", async () => {
  using folder = temporaryFolder();
  await using sleeper = launcher("sh, touch", { ...SLEEPER, closeCmd: `touch "${folder.path}/was closed"` });
  const first = await printed(sleeper);
  assert.deepEqual(sleeper.advance(1000).triggers(), ["startedSuccessfully"]);
  const second = await printed(sleeper.fire("launchNow").fire("launchNow"), 1);
  assert.deepEqual([runs(first), runs(second), existsSync(`${folder.path}/was closed`)], [false, true, true]);
  await sleeper.set("closeCmd", "rm").fire("closeNow").until(() => !runs(second) && sleeper.logs.length > 0);
  assert.match(sleeper.logs[0]!, /closeCmd was not run.*does not allow/);
  const third = await printed(sleeper.fire("launchNow"), 2);
  await sleeper.stop();
  assert.deepEqual([runs(third), sleeper.outputs("exitValue")], [false, []]);
});

test("ApplicationLauncher leaves the program without autoClose, and does nothing on another platform", async () => {
  await using elsewhere = launcher("sh", { ...SLEEPER, executeOnPlatform: "WINDOWS" });
  await using sleeper = launcher("sh", { ...SLEEPER, autoClose: false });
  const pid = await printed(sleeper);
  await sleeper.stop();
  assert.deepEqual([runs(pid), elsewhere.take()], [true, []]);
  Deno.kill(Number(pid));
  await sleeper.until(() => !runs(pid));
});
